"""Random programs in the shapes that the passes look for, and just outside them.

Programs that are built by type seldom chance on a rule's shape, so each rule has patterns here. In a pattern,
a word in angle brackets stands for any of its choices.
"""
import json
import random
import re

CHOICES = {
    "character": ['"a"', '"b"', '"ñ"', '" "', '"😀"', '"ab"', '""'],
    "set": ['"aeiou"', '"abcxyz"', '"añ😀"', '"b"', '""', '"acegikmoqsuwyACEGIK"'],
    "count": ["0", "1", "2", "3", "17", "(-1)", "(-2)", "(-20)", "1.5"],
    "rearranged": ["r", "↗", "d", "r↗", "dr", "[<count>", "]<count>", "r[<count>", "β", "n"],
    "text": ["(v)", "(v)", "(vk)", "(vw)", "(v¬)", "(v⊏<count>,<count>)", '((vt<rearranged>)s"")', "(vk⊏1,9)",
             "(v®<part>,<set>)", "(va<character>)", "(va(i))"],
    "part": ['"a"', '"ab"', '" "', '"ñ"', '"ana"', '"abcdefghijklmnopq"'],
    "test": ["v=<character>", "v≠<character>", "<set>∋v", "v∈(<set>t)", "(<set>∋v)!", "(v=<character>)|(i=2)", "vy"],
    "pieces": ["<text>␣", "<text>÷<part>", '<text>÷""', "<text>t", "(<text>t<rearranged>)"],
    "ending": ["l", "κ", "ω", "e<count>", 's""', 's"-"', "d", "⁂", "β", "ρ", "r", "[2", "↑", "№<character>"],
    "end": ["κ", "ω", "e<count>", "↓"],
    "held": ["l", "κ", "ω", "↑", "(vMtl)Σ", "s<character>", "(vF∋<part>)s<set>",
             "(vH(tl))κ", "(vL(<text>tl))κ", "(v<ranked>)<ending>", "↓", "№<character>", "d", "(vM<text>)dl", "[2"],
    "ranked": ["H(tl)", "L(tl)", "O(tl)", "O-(tl)", "Ok", "U(tl)", "B(tl)", "↗", "↗r", "Hv"],
    "paired": ["(tκ)", "(tω)", "(tl)", "(i%12)", "(⊏0,(i%3))", "(⊏(i%3),3)", "(i%2f\"1,\",\"\")"],
    "picked": ["κ", "ω", "l", "[2", "[(-3)", "e1", "rκ", "r[2", "[17"],
    "ordered": ["H<key>", "L<key>", "O<key>", "O<key>", "U<key>", "B<key>", "↗", "d", "n", "H(v*0/v)", "O(1/v-1/v)"],
    "pattern": ["a.*b", "(?i)A", "^b", "ñ$", "x|a", "(?i)k", "[ab]a", "(?<=a)n"],
    "number": ["(v)", "(v)", "(vh)", "(vhu)", "(v%100)", "(i*977)"],
    "digits": ["<number>α", "(<number>α<rearranged>)", "<number>⊤<base>"],
    "base": ["2", "2", "3", "10", "16", "1000", "1", "(i+2)"],
    "reduced": ["Σ", "↑", "↓", "μ", "l", "Π"],
    "digested": ["<reduced>", "κ", "ω", "e<count>", "⊥<base>", 's""', "½", "↗", "⁂", "⁂κ", "F>4"],
    "padded": ["η", "#"],
    "size": ["1", "2", "3", "5", "16", "17", "25", "40"],
    "wide": ["25", "26", "40"],
    "before": ["", "", "M*2;", "F>3;", "M%3;", "Mh;"],
    "window": ["<reduced>", "<reduced>", "(↑)-(↓)", "(μ)+(l)", "(ω)-(κ)", "e<count>", "(v)=(vr)", "(Σ)+(κ)", "½", "v"],
    "few": ["1", "2", "3", "4", "7", "16", "17"],
    "turned": ["", "↗", "r", "↗r", "δ", "↗δ", "[<count>", "]<count>", "θ<count>", "'9", "↗θ<count>"],
    "measured": ["<reduced>", "½", "σ", "κ", "ω", "e<count>", "dl", "v", "⁂", "λ3"],
    "merged": ["l", "Σ", "κ", "ω", "(↑)-(↓)", "(κ)'(l)", "(vF>3)Σ", "(vM*i)Σ", "μ",
               "s<character>", "<streamed>", "(vF>3)<streamed>", "(v<streamed>)'(v<streamed>)"],
    "streamed": ["dl", "d", "[<count>", "δΣ", "(vM%7)dl", "(vRå*3%101+v)", "(v,2Rå}v)", "(vKå+v)↑", "(vT<key>)l",
                 "(vD<key>)Σ",
                 "(vI<key>)Σ", "(v]2M*i)Σ", "(vM*2)[2", "λ3", "(v[3Råav)"],
    "grown": ["å'v", "åav", "(åav)aå", "åγ(v@)", "(å'v)'(ål)", "vaå", "(i%2)f(å'v),å",
              "(i%3)f(å'v'i),(å]<count>)", "(i%2)f(åav),(åai)", "(i%3)f((å'v)←<count>,i),å", "(i%2)f(å'(ål)),(å'v)"],
    "place": ["(i%5)", "(v)", "(v%5)", "(i%7)", "<count>"],
    "updated": ["å←<place>,v", "å←<place>,((åe<place>)+v)", "(å←<place>,(åe<place>))←<place>,(åe<place>)",
                "(v>5)f(å←<place>,i),å", "(v>5)f(å←<place>,(åΣ)),((å←0,v)←<place>,1)", "(å←<place>,(ål))←0,(å↑)",
                "(å←<place>,v)←1,((å←0,1)Σ)", "å←<place>,(v>3)",
                "(v>5)f((v>7)f(å←<place>,1),å),((v>2)f(å←<place>,i),(å←0,v))"],
    "carried": ["(åω)'((åΣ)%97)", "((åκ)+v)'((åω)}v)", "(åω)'(åκ)'v", "(å↑)'(åd l)", "(åe(i))'v", "(åω)'å",
                "((åω)*(åκ)%1009)'((åκ)+i)%7", "((åκ)*31+v)£1000003'((åω)⊕i)", "((åω)-i)%9'(åκ)¤2"],
    "key": ["v", "v>5", "v%7", "0-v", "v¤10", "v/2", "i%3", "v%1", "v£1"],
}
ON_TEXTS = [
    "M(<text>tF<test>)<ending>", "M(<text>tI<test>)Σ", "M(<text>tM<test>)", "M(<text>tT<test>)l", "M(<pieces>)<ending>",
    "M(<pieces>Mtl)<reduced>", "P<pieces>;<ending>", "M(<text>ø)<reduced>", "M(<text>øF>98)", "M<text>=<text>",
    "M<text>∋<part>", "M(<text>t<rearranged>)=(<text>t)", "M(<text>t<rearranged>)", "M<text>≈<text>",
    'M<text>≃"<pattern>"', "Ftl;M(tκ)=(tω)", "Ftl;M(<text>tκ)=<character>", "Ftl;M<set>∋(tω)", "Ftl;B(tκ)Ml",
    "Ftl;U(tω)", "B(t<rearranged>)", "B<text>Ml", "H(<text>tl)", "M<text>;d", "M<text>;⁂", "M(t⊖(<set>t))",
    "M(t∩(<set>t))l", "M<character>∈(<pieces>)", "M(t,<size>W)", "M<text>;_<size>CMs<character>", "M<text>;ρ",
    "M(tρMω)<reduced>", "M(tβl)",
    "P<text>t;⁂", "Pt;d", "z(]1)", "O(tl);[<count>",
    'M(<text>tF<test>)s""', 'M(<text>øM+<count>Mç)s""', "M(<pieces>)λ<character>", "M<text>;⁂[<count>",
    "M(<pieces>)⁂[<count>", "BvM(κ)'(l)", "B<text>M↑", "P(<text>t,<few>W);<ending>", "R<grown>", "_<few>WMdl",
    "M(<text>tθ<count>)<ending>", "M((<text>t)γ(<text>t))<ending>", "M(<text>␣)<end>", "M(<text>÷<part>)<end>",
    "M(<text>t)<end>", "M(<pieces>M<text>)s<character>", "M(<pieces>M<text>F<test>)<ending>",
    "P<pieces>;B<text>M<held>", "M<text>F∋<part>M<text>;B(tl)M<held>", "P<pieces>;M<text>;Ftl>1;l",
    "F(<text>tÄ<test>)", "F(<pieces>A<test>)", "M(<text>tF<test>)!", "F(<text>øδA>0)", "S∋<part>M<held>", "M<text>;β",
    "M(<pieces><ranked>)<picked>", "B(tl)M(v<ranked>)<picked>", "<ranked>;<picked>", "M(<pieces>)=(<pieces>↗)",
    "M(␣Mtl)=((␣Mtl)↗)", "M(<pieces>Mtl)dl", "U<text>", "M((␣Mtκ)s<set>)a((␣Mtκ)s<set>)", "G(tl)<4;<ending>",
    "M((<text>t)<padded><character>,<count>)<ending>", "K(å⊏0,3)av;<ending>",
    'M(<text>t,<few>WMs"")<ending>', 'P(<text>t,<few>CM(v<rearranged>)s"")',
    'M(t,<few>,<size>,1WM(v<rearranged>)<ending>)',
    "Ftl;B<paired>'<paired>Ml", "Ftl;M<paired>'<paired>;dl", "P<text>t;F<test>;l", "Pt;ρMω",
    "M((<text>tF<test>)<rearranged>)<ending>",
    "M(<text>tM(1b26λv))Σ", "M(tPv'v)s<character>", "M_№<text>", "M(<pieces>](i%3))<ending>",
    "M((<pieces>)<rearranged>)s<character>", "M((<pieces>)<rearranged><end>)a<text>", "M(<pieces>)↗κ;B(tl)M<held>",
    ';_,(0@)Rå←0,(((<pieces>M<text>)s"")tl)', "M((i%2)f<text>,<text>)tl", "R((åa<text>)⊏1,30)a(å⊏0,2)",
    "R(i%3)f((åa<text>)⊏0,40),(å⊏0,(-1))", "R((å⊏0,3)a<text>)a(å⊏-2,99)", "R(å⊏0,(-2))a((<text>)⊏0,3)",
    "M(<pieces>H(<text>tl))κ", "M(<pieces>L(tl))<end>", "M(<text>t⁂κ)", "M(<text>t№(<text>⊏0,1))",
    "M((<text>t)∩(<text>t))<ending>", "M((<set>t)⊖(<text>t))<ending>", "M<text>a<character>a(i)a<text>a<set>",
    "F(<text>a(<text>a<character>))∋<part>", "M(<text>⋆<count>)a<character>", "F((<pieces>)s<set>)∋<part>",
    'M((<text>øM+1000Mç)s"")tl', 'M(<text>tM(<test>)f<character>,v)s""', 'M(tF<test>M(<test>)f v,<character>)s""',
]
ON_NUMBERS = [
    "M(<digits>)<digested>", "M(<digits>)=(<digits>)", "M7∈(<digits>)", "P<digits>;<ending>", "B(<digits>)Ml",
    "<before>_<size>WM<window>", "<before>_<wide>WM<reduced>", "<before>_<size>CM<window>",
    "<before>_<size>,3WM<window>", "<before>_<size>WF(<window>)>9;l", "<before>_<size>WF(Σ)>9", "<before>z(]<count>)",
    "<before>z(]1)F(κ)<(ω);l", "<before>ρMω;<reduced>", "<before>ρ", "<before>β;<ending>", "<before>H<key>",
    "<before>L<key>", "<before>B<key>Ml", "<before>U<key>", "O<key>;[<count>", "O<key>;r;[<count>", "↗;e<count>",
    "↗;r;ω", "<before>⊖(9ι)", "∩(Mh)", "<before>S<key>Ml", "<before>S>5F(l)>1", "M<number>^<size>", "M(v%100)^3;Σ",
    "M<number>∨360", "M<number>⋇7,<size>", "Ma<character>",
    "<before>_<few>WM(v<turned>)<measured>", "<before>_<few>WM(v<turned>)<measured>", "_<few>CM(v<turned>)<measured>",
    "_<few>WF(v<turned>)=(v<turned>);l", "M((v'(i))<turned>)<measured>", "<before>B<key>M<merged>", "R<grown>",
    ";_,(0@)R<grown>", "[5;πM⊥7", "[6;ψM<measured>", "[7;ξ<count>Mv", "<before>λ<count>", "<before>⁂[<count>",
    "M(<number>αθ<count>)<digested>", "F((v%20)ιÄ<key>)", "F(<digits>A>2);l", "<before>A<key>;<reduced>",
    "<before>Ä<key>;[2", "<before>S<key>M<window>", "Z<key>;φ<ending>", "_<few>CP(v<turned>)", ";_,(0'1)R<carried>",
    "_<size>CM(v<ordered>)<picked>", "B<key>M(v<ordered>)<picked>", "M((<digits>)<ordered>)<picked>",
    "<before><ordered>;<picked>", "_<size>CM(vM<key>)=((vM<key>)↗)", "_<size>CF(v)≠(v↗r)", "M(αΣ)*(αΣ)+(αM<key>)Σ",
    "⊢M<measured>", "⊣F(Σ)>9", "[9;ξ<few>M<window>", "M((<digits>)<padded><count>,<count>)<digested>",
    ";_,(5ι)R<updated>", ";_,(5ι)R<updated>", "[5;M(7ι,_R<updated>)",
    ";_,(0@@'0)R((v>5)f((åκ)'v),(åκ))@'(ål)", ";_,(2'1)R<carried>",
    "B<key>M<streamed>", "B<key>M(v<streamed>)'(l)", "M(_[(i-<count>))<reduced>", "M_№<key>",
    "M(_]i[<count>)<measured>",
    "_<size>WM(v[(i%4)]<count>)<measured>", "B(v%3)'(v>4)'(i%2)Ml", "U(v%4)'(v¤9%3)", "P<key>'v;<ending>",
    'M((<digits>),<few>CMs"")', 'M((<digits>),<few>CM(vr)<digested>)',
    "M((v%5)ι,(1'v)R<carried>)", "_<few>WM(vH<key>)κ", "_<size>CM(vL<key>)κ", "F<key>∈(<size>ιM<key>)", "M(v+1)∈_",
    "P((v%9)ι)M<key>;<reduced>", "_<size>WF7∈v;l", "_<size>CM<measured>", "M((<digits>)⊖(<digits>))<digested>",
]


def expanded(pattern, chance):
    return re.sub(r"<([a-z]+)>", lambda found: expanded(chance.choice(CHOICES[found[1]]), chance), pattern)


def texts(chance):
    """Their lengths lie around those of a vector."""
    letters = chance.choice(["ab", "abn A", "abc \tKxyz", "añ😀 b"])
    lengths = chance.choices([0, 1, 2, 3, 5, 8, 15, 16, 17, 33, 300], k=12)
    made = ["".join(chance.choices(letters, k=length)) for length in lengths]
    return json.dumps([*made, "banana", made[0], made[0] + made[0][::-1]], ensure_ascii=False)


def numbers(chance):
    kinds = [[1, 1, 2], range(10_000), range(-99, 99), [7, 121, 10**8 - 1, 10**8, 2**31, 2**40 + 1, 2**53],
             [0.5, -1.25, 3, 3, "NaN", "Infinity", 1e21]]
    return [",".join(map(str, chance.choices(kind, k=chance.choice([1, 4, 45, 90])))) for kind in kinds]


def idiom(seed):
    """Return a program, and the arguments of each of its runs. Successive seeds take the patterns in turn."""
    chance = random.Random(seed)
    pattern = [*ON_TEXTS, *ON_NUMBERS][seed % (len(ON_TEXTS) + len(ON_NUMBERS))]
    inputs = [texts(chance) for _ in range(4)] if pattern in ON_TEXTS else numbers(chance)
    # Only after a `;` do settings need the List before them.
    return expanded(pattern, chance).removeprefix("_"), [["--", each] for each in inputs]

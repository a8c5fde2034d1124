"""Neither a malformed message nor a half-typed program ends the server."""
import json
import subprocess

PROGRAMS = {"a.ltn": 'F(.a≃"😀")M\\mul 2.5;B%2M:x(vΣ)', "a.stax": '"😀`H"{c2%{3*^}{h}?gu}G',
            "a.xen": '$g@(T<l২o*lgál}g"😀«a"', "a.er": "Dy + Mg_2 = (é)\r\n2Fl + O₇ → O_7 ; 😀"}
METHODS = ["hover", "completion", "formatting", "semanticTokens/full"]


def framed(body):
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def message(method, parameters=None, **more):
    return framed(json.dumps({"jsonrpc": "2.0", "method": method, "params": parameters, **more}).encode())


def opening(uri, text):
    return message("textDocument/didOpen", {"textDocument": {"uri": uri, "text": text}})


def question(method, uri, line, character):
    return message(f"textDocument/{method}",
                   {"textDocument": {"uri": uri}, "position": {"line": line, "character": character}}, id=method)


def answers_to(*pieces, command="ltn lsp"):
    """Return all that the server says before it agrees to shut down."""
    given = b"".join([message("initialize", {}, id=0), *pieces, message("shutdown", id="last"), message("exit")])
    rest = subprocess.run(command, shell=True, input=given, stdout=subprocess.PIPE, check=True, timeout=200).stdout
    answers = []
    while rest:
        header, rest = rest.split(b"\r\n\r\n", 1)
        length = int(header.removeprefix(b"Content-Length: "))
        answers.append(json.loads(rest[:length]))
        rest = rest[length:]
    assert answers[-1] == {"jsonrpc": "2.0", "id": "last", "result": None}, answers[-1]
    return answers[1:-1]


def codes_for(*pieces):
    return [answer["error"]["code"] for answer in answers_to(*pieces)]


for body in [b"", b"{", b'"\xff"', b"[" * 100000, b"\0"]:
    assert codes_for(framed(body)) == [-32700], body[:9]
assert codes_for(framed(b"[]"), framed(b'{"id": 1}'), framed(b'{"id": 1, "method": 5}')) == [-32600] * 3
assert codes_for(message("nosuch", id=1), message("nosuch"), question("hover", "closed", 0, 0)) == [-32601, -32602]
assert codes_for(b"junk\r\n\r\n", b"Content-Length: -1\r\n\r\n", b"Content-Length: 99999999999999999999\r\n\r\n") == []
assert codes_for(b'Content-Length: 2\r\n\r\n{"longer": 1}') == [-32700]
for parameters in [None, 5, {}, {"textDocument": 5}, {"textDocument": {"uri": 5}, "contentChanges": [5]}]:
    assert codes_for(*(message(f"textDocument/did{verb}", parameters) for verb in ["Open", "Change", "Close"])) == []

for uri, program in PROGRAMS.items():
    answers = answers_to(*(opening(uri, program[:size]) + b"".join(question(each, uri, 0, size) for each in METHODS)
                           for size in range(len(program) + 1)))
    assert len(answers) == (len(program) + 1) * (len(METHODS) + 1)
    assert not [answer for answer in answers if "error" in answer and answer["id"] != "formatting"], uri

# Places that are not in the text, and the middle of a surrogate pair.
places = [(9, 0), (-1, 0), (0, "x"), (0, 2**40), (0, 3)]
hovers = answers_to(opening("a.ltn", ';"😀"'), *(question("hover", "a.ltn", *place) for place in places))[1:]
assert [answer["result"] is None for answer in hovers] == [True, True, True, True, False], hovers

edit = {"range": {"start": {"line": 0, "character": 6}, "end": {"line": 0, "character": 7}}, "text": "\\no"}
changed = answers_to(opening("a.ltn", 'Ma"😀"k'),
                     message("textDocument/didChange", {"textDocument": {"uri": "a.ltn"}, "contentChanges": [edit]}))
assert changed[1]["params"]["diagnostics"][0]["range"]["end"] == {"line": 0, "character": 9}, changed
# With no descriptors left for a pipe, no analysis can answer.
unchecked = answers_to(opening("a.ltn", "l"), command="ulimit -n 4; exec ltn lsp")
assert "not checked" in unchecked[0]["params"]["diagnostics"][0]["message"], unchecked
assert "1 MiB" in answers_to(opening("a.ltn", " " * 2**21))[0]["params"]["diagnostics"][0]["message"]

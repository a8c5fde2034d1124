// A program of printable ASCII can be packed into about 18% fewer bytes, which golfers show as the
// characters of a code page: `ê☺π¶■↕` is `7R{Jm|+`.
#pragma once

#include <optional>
#include <string>

namespace ltn::rt::stax {

inline constexpr std::string_view codePage =
    "ø☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼"
    R"( !"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_)"
    "`abcdefghijklmnopqrstuvwxyz{|}~⌂"
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
    "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■Δ";

/// The bytes that `source` shows, if it is a packed program.
std::optional<std::string> packedBytesOf(std::string_view source);
/// The opposite.
std::string showPacked(std::string_view bytes);
/// For bytes of which there are some.
std::string unpackProgram(std::string bytes);
/// Nothing unless it is all printable ASCII.
std::optional<std::string> packProgram(std::string_view source);

} // namespace ltn::rt::stax

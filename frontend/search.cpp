#include "frontend/search.h"

#include <algorithm>
#include <cctype>
#include <utility>

namespace ltn {
namespace {

/// Everyday words, and then what the references may say in their place.
constexpr std::pair<std::string_view, std::string_view> synonyms[] = {
    {"average,avg", "mean,median"},
    {"contains,contain,includes,member,has",
     "contain,occur,is in ,among,position of,index of,is an element"},
    {"substring,substr,mid", "slice,contain"},
    {"json,csv,table,column,object", "record,field,as data"},
    {"group,bucket,aggregate,histogram", "groupby,tally,chunk,batch,gather"},
    {"unique,uniq,dedupe", "distinct"},
    {"regex,regexp,grep", "pattern,match"},
    {"size,len", "length"},
    {"total", "sum"},
    {"order", "sort"},
    {"fold", "reduce"},
    {"select", "filter,pick"},
    {"strip", "trim"},
    {"stddev", "deviation"},
    {"frequency,frequencies", "tally,how often"},
    {"head,top,limit", "take,first"},
    {"uppercase,capitalize", "upper"},
    {"lowercase", "lower"},
    {"output", "print,write"},
    {"input", "read"},
};

char lowered(char byte) {
  return static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
}

bool mentions(std::string_view text, std::string_view word) {
  return word.empty() || !std::ranges::search(text, word, {}, lowered, lowered).empty();
}

bool anyWord(std::string_view words, const auto &holds) {
  for (std::string_view word; !words.empty();
       words.remove_prefix(std::min(word.size() + 1, words.size()))) {
    word = words.substr(0, words.find(','));
    if (holds(word))
      return true;
  }
  return false;
}

} // namespace

bool isAbout(std::string_view text, std::string_view word) {
  return mentions(text, word) || std::ranges::any_of(synonyms, [&](const auto &row) {
           return anyWord(row.first,
                          [&](std::string_view each) {
                            return std::ranges::equal(each, word, {}, {}, lowered);
                          }) &&
                  anyWord(row.second, [&](std::string_view each) { return mentions(text, each); });
         });
}

} // namespace ltn

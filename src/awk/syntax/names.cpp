#include "awk/syntax/names.h"

#include <algorithm>

#include "util/message.h"

#include "simd/ascii.h"

namespace tstr::awk {
namespace {

constexpr uint8_t kTextual = BuiltinInfo::kReturnsText;
constexpr uint8_t kAssigning = BuiltinInfo::kAssigns;
constexpr uint8_t kGnu = BuiltinInfo::kIsExtension;

/// These are in the order of the enum.
constexpr auto kBuiltins = std::to_array<BuiltinInfo>({
    {Builtin::kAnd, "and", "*", 0, kGnu},
    {Builtin::kAsort, "asort", "aav", 1, kAssigning | kGnu},
    {Builtin::kAsorti, "asorti", "aav", 1, kAssigning | kGnu},
    {Builtin::kAtan2, "atan2", "vv", 2},
    {Builtin::kClose, "close", "v", 1, kAssigning},
    {Builtin::kCompl, "compl", "v", 1, kGnu},
    {Builtin::kCos, "cos", "v", 1},
    {Builtin::kExp, "exp", "v", 1},
    {Builtin::kFflush, "fflush", "v", 0},
    {Builtin::kGensub, "gensub", "pvvv", 3, kTextual | kGnu},
    {Builtin::kGsub, "gsub", "pvt", 2, kAssigning},
    {Builtin::kIndex, "index", "vv", 2},
    {Builtin::kInt, "int", "v", 1},
    {Builtin::kIsarray, "isarray", "v", 1, kGnu},
    {Builtin::kLength, "length", "v", 0},
    {Builtin::kLog, "log", "v", 1},
    {Builtin::kLshift, "lshift", "vv", 2, kGnu},
    {Builtin::kMatch, "match", "vpa", 2, kAssigning},
    {Builtin::kMktime, "mktime", "vv", 1, kGnu},
    {Builtin::kOr, "or", "*", 0, kGnu},
    {Builtin::kPatsplit, "patsplit", "vapa", 2, kAssigning | kGnu},
    {Builtin::kRand, "rand", "", 0},
    {Builtin::kRshift, "rshift", "vv", 2, kGnu},
    {Builtin::kSin, "sin", "v", 1},
    {Builtin::kSplit, "split", "vapa", 2, kAssigning},
    {Builtin::kSprintf, "sprintf", "*", 0, kTextual},
    {Builtin::kSqrt, "sqrt", "v", 1},
    {Builtin::kSrand, "srand", "v", 0},
    {Builtin::kStrftime, "strftime", "vvv", 0, kTextual | kGnu},
    {Builtin::kStrtonum, "strtonum", "v", 1, kGnu},
    {Builtin::kSub, "sub", "pvt", 2, kAssigning},
    {Builtin::kSubstr, "substr", "vvv", 2, kTextual},
    {Builtin::kSystem, "system", "v", 1},
    {Builtin::kSystime, "systime", "", 0, kGnu},
    {Builtin::kTolower, "tolower", "v", 1, kTextual},
    {Builtin::kToupper, "toupper", "v", 1, kTextual},
    {Builtin::kTypeof, "typeof", "v", 1, kTextual | kGnu},
    {Builtin::kXor, "xor", "*", 0, kGnu},
});

constexpr auto kUnsupportedNames = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"FUNCTAB", "gawk's symbol table"},
    {"SYMTAB", "gawk's symbol table"},
    {"LINT", "gawk's lint checks"},
    {"TEXTDOMAIN", "gettext"},
    {"bindtextdomain", "gettext"},
    {"dcgettext", "gettext"},
    {"dcngettext", "gettext"},
});

}  // namespace

std::string_view leading_qualified_name(std::string_view text) {
  const std::string_view first = ascii::leading_name(text);
  if (first.empty() || !text.substr(first.size()).starts_with("::")) return first;
  const std::string_view second = ascii::leading_name(text.substr(first.size() + 2));
  return second.empty() ? first : text.substr(0, first.size() + 2 + second.size());
}

const BuiltinInfo& info_of(Builtin builtin) { return kBuiltins[static_cast<size_t>(builtin)]; }

const BuiltinInfo* find_builtin(std::string_view name) {
  const auto* const found = std::find_if(kBuiltins.begin(), kBuiltins.end(),
                                         [&](const BuiltinInfo& one) { return one.name == name; });
  return found == kBuiltins.end() ? nullptr : found;
}

std::string_view supported_name(std::string_view name) {
  if (name.starts_with("awk::")) name.remove_prefix(5);
  if (name.find(':') != std::string_view::npos && name != kInPlaceSuffix && name != kInPlaceEnable)
    fail("namespaces are not supported; rename ", name, ", or run this program with gawk");
  for (const auto& [unsupported, feature] : kUnsupportedNames) {
    if (name == unsupported)
      fail(name, " is part of ", feature, ", which is not supported; run this program with gawk");
  }
  return name;
}

}  // namespace tstr::awk

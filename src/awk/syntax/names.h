// The names that have a meaning in every awk program: built-in functions and special variables.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace tstr::awk {

// clang-format off
enum class Builtin : uint8_t {
  kAnd, kAsort, kAsorti, kAtan2, kClose, kCompl, kCos, kExp, kFflush, kGensub, kGsub, kIndex, kInt,
  kIsarray, kLength, kLog, kLshift, kMatch, kMktime, kOr, kPatsplit, kRand, kRshift, kSin, kSplit,
  kSprintf, kSqrt, kSrand, kStrftime, kStrtonum, kSub, kSubstr, kSystem, kSystime, kTolower,
  kToupper, kTypeof, kXor,
};
// clang-format on

struct BuiltinInfo {
  enum Flags : uint8_t {
    kReturnsText = 1,
    kAssigns = 2,      ///< It can change a variable or an array.
    kIsExtension = 4,  ///< It is not in POSIX, so a parameter may have the same name.
  };

  Builtin id;
  std::string_view name;
  /// A letter for each argument: v for a value, p for a pattern, a for an array, and t for a target
  /// that is assigned to. A final * allows any number of further values.
  std::string_view roles;
  size_t least;  ///< How many arguments are required.
  uint8_t flags = 0;

  bool has(Flags flag) const { return (flags & flag) != 0; }
  bool accepts(size_t count) const {
    return count >= least && (count <= roles.size() || roles.ends_with('*'));
  }
  char role(size_t argument) const { return argument < roles.size() ? roles[argument] : 'v'; }
  /// True for sub and gsub.
  bool substitutes() const { return role(2) == 't'; }
};

const BuiltinInfo& info_of(Builtin builtin);
/// Returns null if there is no such function.
const BuiltinInfo* find_builtin(std::string_view name);

/// The name at the start of `text`, including a namespace as in `inplace::suffix`. It can be empty.
std::string_view leading_qualified_name(std::string_view text);

/// Each special variable has the register with this number. Code relies on the order: first the
/// counters (up to kNf), then the settings that hold text (up to kOfmt), the other scalars (up to
/// kArgind), and the arrays.
enum Special : uint8_t {
  kNr,
  kFnr,
  kNf,
  kFs,
  kFieldwidths,
  kFpat,
  kRs,
  kOfs,
  kOrs,
  kConvfmt,
  kOfmt,
  kIgnorecase,
  // Assigning to the rest has no immediate effect.
  kSubsep,
  kRstart,
  kRlength,
  kRt,
  kFilename,
  kErrno,
  kArgc,
  kArgind,
  kArgv,
  kEnviron,
  kProcinfo,
};

constexpr auto kSpecialNames = std::to_array<std::string_view>(
    {"NR",       "FNR",     "NF",   "FS",         "FIELDWIDTHS", "FPAT",    "RS",      "OFS",
     "ORS",      "CONVFMT", "OFMT", "IGNORECASE", "SUBSEP",      "RSTART",  "RLENGTH", "RT",
     "FILENAME", "ERRNO",   "ARGC", "ARGIND",     "ARGV",        "ENVIRON", "PROCINFO"});

/// The variables that control editing in place.
constexpr const char* kInPlaceEnable = "inplace::enable";
constexpr const char* kInPlaceSuffix = "inplace::suffix";
constexpr const char* kOldInPlaceSuffix = "INPLACE_SUFFIX";

constexpr bool reacts_to_assignment(size_t variable) { return variable <= kIgnorecase; }
constexpr bool is_special_array(size_t variable) {
  return variable >= kArgv && variable <= kProcinfo;
}

/// Returns the name without the prefix awk::. Fails if it belongs to a feature that tawk lacks.
std::string_view supported_name(std::string_view name);

}  // namespace tstr::awk

// Tcl's arguments are rearranged into a tstr step and its input, so no operation is written twice.
#include "command/match_command.h"

#include <algorithm>
#include <array>

#include "command/arguments.h"
#include "command/operation_list.h"

namespace tstr {
namespace {

/// Tcl's arguments for each operation. STRING is the input text, and the other capitalized words
/// are operands. A word in brackets is optional. If it is lowercase, it names the switch that it
/// sets.
constexpr std::array<std::pair<std::string_view, std::string_view>, 23> kSignatures{{
    {"bytelength", "STRING"},
    {"cat", ""},
    {"compare", "[SWITCH...] STRING OTHER"},
    {"equal", "[SWITCH...] STRING OTHER"},
    {"first", "NEEDLE STRING [start]"},
    {"index", "STRING INDEX"},
    {"is", "CLASS [SWITCH...] STRING"},
    {"last", "NEEDLE STRING [start]"},
    {"length", "STRING"},
    {"map", "[SWITCH...] MAPPING STRING"},
    {"match", "[SWITCH...] PATTERN STRING"},
    {"range", "STRING FIRST LAST"},
    {"repeat", "STRING COUNT"},
    {"replace", "STRING FIRST LAST [NEW]"},
    {"reverse", "STRING"},
    {"tolower", "STRING [first] [last]"},
    {"totitle", "STRING [first] [last]"},
    {"toupper", "STRING [first] [last]"},
    {"trim", "STRING [chars]"},
    {"trimleft", "STRING [chars]"},
    {"trimright", "STRING [chars]"},
    {"wordend", "STRING INDEX"},
    {"wordstart", "STRING INDEX"},
}};

class StringCommand {
 public:
  StringCommand(size_t signature, Words words, CharClass word_class)
      : operation_(&find_operation(kSignatures[signature].first)),
        signature_(kSignatures[signature].second),
        arguments_(words.begin(), words.end()),
        fixed_count_(words.size()),
        word_class_(word_class) {}

  void operator()(std::span<const std::string_view> match, Buffer& out) {
    // The step is rebuilt only if an argument other than the input text has changed.
    bool is_stale = !step_;
    arguments_.resize(fixed_count_ + match.size());
    for (size_t i = fixed_count_; i < arguments_.size(); ++i) {
      is_stale |= i != input_index_ && arguments_[i] != match[i - fixed_count_];
      arguments_[i] = match[i - fixed_count_];
    }
    if (is_stale) make_step(out.limit());
    scratch_.clear();
    if (const auto* const test = std::get_if<Test>(&*step_))
      return out.append(test->passes(arguments_[input_index_]) ? '1' : '0');
    out.append(std::get<Edit>(*step_).apply(arguments_[input_index_], scratch_).text);
  }

 private:
  void make_step(size_t limit) {
    step_.reset();
    InputOptions input;
    Listener silent;
    FileSet no_files;
    BuildContext context{.input = input,
                         .listener = silent,
                         .sources = no_files,
                         .matching = {.word_class = word_class_},
                         .reads_escapes = false};
    const Call call = rearrange();
    Arguments arguments(call, context);
    try {
      step_ = std::get<Operation>(operation_->make(arguments));
    } catch (const Error& error) {
      fail(error, ". ", advice());
    }
    scratch_ = Buffer(limit);
  }

  Call rearrange() {
    const std::vector<std::string_view> slots = words_of(signature_);
    const auto is_required = [](std::string_view slot) { return !slot.starts_with('['); };
    const auto required =
        static_cast<size_t>(std::count_if(slots.begin(), slots.end(), is_required));
    if (arguments_.size() < required) refuse();
    Call call{operation_, {}, {}};
    Words rest = arguments_;
    for (const std::string_view slot : slots) {
      if (slot == "[SWITCH...]") {
        Words switches = rest.first(arguments_.size() - required);
        rest = rest.subspan(switches.size());
        while (!switches.empty()) read_switch(switches, call);
      } else if (slot == "STRING") {
        input_index_ = arguments_.size() - rest.size();
        take(rest);
      } else if (is_required(slot) || slot == "[NEW]") {
        call.operands.push_back(rest.empty() ? "" : take(rest));
      } else if (!rest.empty()) {
        call.switches.add({slot.substr(1, slot.size() - 2), {take(rest)}});
      }
    }
    if (!rest.empty()) refuse();
    return call;
  }

  void read_switch(Words& words, Call& call) const {
    std::vector<Switch> known = operation_->usage.switches;
    std::erase_if(known, [](const Switch& one) {
      return one.name != "nocase" && one.name != "length" && one.name != "strict";
    });
    if (!is_switch(words.front())) refuse();
    call.switches.read(words, find_switch(words.front(), known));
  }

  [[noreturn]] void refuse() const {
    fail("wrong number of arguments in -command (got ", arguments_.size(), "). ", advice());
  }

  std::string advice() const {
    return cat("The match and each of its groups are added as arguments to string ",
               operation_->usage.name, ", which expects ", signature_, "; use 'tstr ",
               operation_->usage.name, " ...' to pass only the match");
  }

  const Declaration* operation_;
  std::string_view signature_;
  std::vector<std::string> arguments_;
  size_t fixed_count_;
  CharClass word_class_;
  size_t input_index_ = 0;
  std::optional<Operation> step_;
  Buffer scratch_;
};

}  // namespace

ops::Command string_command(Words words, CharClass word_class) {
  if (words.empty())
    fail(
        "missing string operation in -command; put it in the same argument, as in 'string "
        "toupper'");
  const size_t signature =
      choose("string operation", take(words), names_of(kSignatures), Abbreviation::kAllowed);
  if (kSignatures[signature].first != "cat") return {StringCommand(signature, words, word_class)};
  return {[fixed = std::vector(words.begin(), words.end())](std::span<const std::string_view> match,
                                                            Buffer& out) {
    for (const std::string& word : fixed) out.append(word);
    for (const std::string_view text : match) out.append(text);
  }};
}

}  // namespace tstr

#include "run/confirmer.h"

#include "run/comparison.h"

namespace tstr {
namespace {

/// Tabs are kept, because they show the indentation.
std::string safe_on_terminal(std::string_view line) {
  if (line.ends_with('\n')) line.remove_suffix(line.ends_with("\r\n") ? 2 : 1);
  std::string shown;
  for (size_t tab = 0; (tab = line.find('\t')) != std::string_view::npos;
       line.remove_prefix(tab + 1))
    shown += printable(line.substr(0, tab)) + '\t';
  return shown + printable(line);
}

}  // namespace

Confirmer::Confirmer(const Job& job)
    : job_(job),
      terminal_(open_terminal()),
      display_{.is_terminal = true, .color = uses_color(job.output.display.color_mode, true)} {
  if (!terminal_) fail("cannot ask for confirmation without a terminal", Problem::kNoTerminal);
}

Outcome Confirmer::run(Reader& reader, const std::string& path, const Destination& output,
                       Listener& listener) {
  const Encoding target = job_.output.encoding_for(reader.encoding(), true);
  std::optional<Encoder> encoder;
  Buffer bytes;
  if (!target.is_utf8())
    encoder.emplace(target).encode(target.has_bom ? utf8::kByteOrderMark : "", bytes);
  const auto write = [&](std::string_view text) {
    constexpr size_t kWorthWriting = size_t{64} << 10;
    encoder ? encoder->encode(text, bytes) : bytes.append(text);
    if (bytes.size() < kWorthWriting) return;
    output(bytes.view());
    bytes.clear();
  };

  size_t line = 1;
  size_t accepted = 0;
  const auto same = [&](std::string_view text) {
    write(text);
    ++line;
  };
  const auto changed = [&](Lines removed, Lines added) {
    const bool takes_new = is_wanted({{}, path, line}, removed, added);
    for (const std::string_view text : takes_new ? added : removed) write(text);
    accepted += takes_new ? 1 : 0;
    line += removed.size();
  };
  Outcome outcome = compare_with_result(
      job_, reader, path,
      [&](std::string_view old_text, std::string_view new_text) {
        pair_lines(old_text, new_text, same, changed);
      },
      listener);
  if (encoder) encoder->finish(bytes);
  output(bytes.view());
  if (accepted == 0 && job_.status.requires_change) outcome.changes = 0;
  return outcome;
}

bool Confirmer::is_wanted(const Place& place, Lines removed, Lines added) {
  if (for_the_rest_) return *for_the_rest_;
  std::string shown = cat('\n', shown_name(place.file, display_), ':',
                          colored(display_.color, "32", cat(place.line)), '\n');
  const auto show = [&](char sign, Lines lines, Lines others) {
    const std::string other = lines.size() == others.size() ? safe_on_terminal(others[0]) : "";
    for (const std::string_view line : lines)
      shown += signed_line(sign, safe_on_terminal(line), other, display_.color) + '\n';
  };
  show('-', removed, added);
  show('+', added, removed);
  terminal_.write(shown);
  while (true) {
    terminal_.write("Make this change? [y]es, [n]o, [a]ll, [q]uit: ");
    const std::string answer = read_answer().value_or("quit");
    const auto is = [&](std::string_view word) {
      return !answer.empty() && word.starts_with(answer);
    };
    if (is("all") || is("quit")) for_the_rest_ = is("all");
    if (is("yes") || is("no") || for_the_rest_) return is("yes") || is("all");
  }
}

/// Returns nothing at the end of the input.
std::optional<std::string> Confirmer::read_answer() const {
  std::string answer;
  for (char c = 0; c != '\n' && c != '\r';) {
    if (terminal_.read({&c, 1}) == 0) return std::nullopt;
    if (!ascii::is_space(c)) answer += ascii::to_lower(c);
  }
  return answer;
}

}  // namespace tstr

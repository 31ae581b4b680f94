#include "run/comparison.h"

#include <deque>

#include "io/records.h"

namespace tstr {
namespace {

class Comparison final : private RecordSink {
 public:
  Comparison(const Job& job, const TakePair& take)
      : job_(job),
        is_immediate_(!holds_records_back(job.steps)),
        take_(take),
        after_(*this),
        line_ends_(job.writer_options().line_ends),
        pipeline_(job.steps, job.pipeline_options(), after_) {}

  Outcome run(Reader& reader, std::string_view name, Listener& listener) {
    const auto add_bom = [](const Encoding& encoding, Buffer& text) {
      if (encoding.has_bom && encoding.is_utf8()) text.append(utf8::kByteOrderMark);
    };
    add_bom(reader.encoding(), old_);
    const Encoding target = job_.output.encoding_for(reader.encoding(), true);
    add_bom(target, new_);
    if (!target.is_utf8()) encoder_.emplace(target);
    settled_ = old_.size();
    pipeline_.take_input([&] {
      const TableStart* const table = reader.start_table();
      if (table != nullptr) {
        warn_of_titles(*table, name, listener);
        take_old(table->above, 1);
        take_old(cat(table->format.header.value_or(""), bytes_of(table->header_ending)),
                 table->line);
      }
      pipeline_.start_input(name, table, true);
      feed_all(reader, job_.input, *this, name, listener);
    });
    pipeline_.warn_of_total_row(pipeline_.take_rows_seen());
    pipeline_.finish();
    for (const InputWarning& warning : pipeline_.take_warnings())
      report_warning(job_.advisor.get(), warning, name, listener, outcome_);
    take_(old_.view().substr(compared_), new_.view());
    outcome_.add(pipeline_.take_outcome());
    return outcome_;
  }

 private:
  struct NewText final : RecordSink {
    explicit NewText(Comparison& owner) : comparison(owner) {}

    void record(const Record& record) override {
      ++comparison.outcome_.records;
      comparison.take_new(record);
    }
    void header(const Record& record) override { comparison.take_new(record); }
    void other_text(std::string_view text, size_t line) override {
      comparison.settle_before(line);
      render_other_text(text, comparison.line_ends_, comparison.new_);
    }

    Comparison& comparison;
  };

  /// Receives a record of the old text.
  void record(const Record& record) override {
    const size_t before = old_.size();
    render(record, {}, old_);
    unsettled_.push_back({record.line, old_.size() - before});
    pipeline_.head().record(record);
    if (is_immediate_) settle_before(record.line + 1);
  }

  void other_text(std::string_view text, size_t line) override {
    take_old(text, line);
    pipeline_.other_text().other_text(text, line);
  }

  void take_old(std::string_view text, size_t line) {
    old_.append(text);
    unsettled_.push_back({line, text.size()});
  }

  void take_new(const Record& record) {
    settle_before(record.line);
    render(record, line_ends_, new_);
    encoded_.clear();
    if (encoder_) at_line({}, record.line, [&] { encoder_->encode(record.text, encoded_); });
  }

  /// Called once all the output for the lines before `line` has arrived.
  void settle_before(size_t line) {
    const auto is_due = [&] { return !unsettled_.empty() && unsettled_.front().line < line; };
    if (!is_due()) return;
    for (; is_due(); unsettled_.pop_front()) settled_ += unsettled_.front().size;
    // To patch, only LF ends a line.
    const std::string_view old_text = old_.view().substr(compared_, settled_ - compared_);
    if (!old_text.ends_with('\n') || !(new_.empty() || new_.view().ends_with('\n'))) return;
    take_(old_text, new_.view());
    new_.clear();
    compared_ = settled_;
    if (compared_ >= old_.size() / 2) {
      old_.remove_prefix(compared_);
      compared_ = settled_ = 0;
    }
  }

  struct OldRecord {
    size_t line;
    size_t size;
  };

  const Job& job_;
  bool is_immediate_;
  const TakePair& take_;
  NewText after_;
  LineEndOptions line_ends_;
  Pipeline pipeline_;
  Outcome outcome_;
  std::optional<Encoder> encoder_;  // It only finds the errors that a real edit would.
  Buffer encoded_;
  Buffer old_;
  Buffer new_;
  size_t compared_ = 0;  // Offsets in old_.
  size_t settled_ = 0;
  std::deque<OldRecord> unsettled_;
};

}  // namespace

Outcome compare_with_result(const Job& job, Reader& reader, std::string_view name,
                            const TakePair& take, Listener& listener) {
  Outcome outcome = Comparison(job, take).run(reader, name, listener);
  outcome.inputs = 1;
  outcome.inputs_changed = std::min<size_t>(outcome.changes, 1);
  return outcome;
}

}  // namespace tstr

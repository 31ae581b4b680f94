#include "table/csv.h"

#include <gtest/gtest.h>

#include "support/chains.h"
#include "support/dribble.h"
#include "table/row_scanner.h"

namespace tstr::testing {
namespace {

TEST(Csv, TheVectorScanFindsTheRowsThatThePlainOneDoes) {
  Random random;
  for (size_t n = cases(3000); n > 0; --n) {
    const std::string text = random.text({"a", "bcd", ",", "\"", "\"", "\n", ",\"", " ", "\t \""},
                                         n % 100 == 0 ? 6000 : 150);
    std::vector<size_t> plain;
    bool is_in_quotes = false;
    for (size_t at = 0; at < text.size();) {
      const csv::RowEnds ends = csv::first_row(std::string_view(text).substr(at), {','});
      at += ends.line_end;
      if (ends.text < ends.line_end) plain.push_back(at - 1);
      is_in_quotes = ends.is_in_quotes;
    }
    std::vector<size_t> scanned;
    csv::RowScanner scanner({','});
    for (size_t at = 0, size = 0; at < text.size(); at += size) {
      size = 1 + random.below(text.size());
      scanner.scan(std::string_view(text).substr(at, size), [&](csv::RowScanner::Word word) {
        for (; word.ends != 0; word.ends &= word.ends - 1)
          scanned.push_back(at + word.offset + static_cast<size_t>(std::countr_zero(word.ends)));
      });
    }
    ASSERT_EQ(scanned, plain) << printable(text);
    ASSERT_EQ(scanner.is_in_quotes(), is_in_quotes) << printable(text);
  }
}

TEST(Csv, TheFastWayToReadACellAgreesWithThePlainOne) {
  Random random;
  for (size_t n = cases(20000); n > 0; --n) {
    const std::string row = random.text(
        {"a", "!", ",", ",", "\"", "\"", " ", "\t", "a cell of some length"}, n % 2 == 0 ? 8 : 60);
    const csv::Dialect dialect{random.one_in(2) ? ',' : '\t', !random.one_in(4)};
    csv::CellReader reader(row, dialect);
    for (size_t at = 0; at <= row.size();) {
      Buffer room;
      Buffer other_room;
      ASSERT_TRUE(reader.has_next()) << printable(row);
      const csv::Cell cell = reader.next(room);
      ASSERT_EQ(cell.written, csv::cell_at(row, at, dialect)) << printable(row);
      ASSERT_EQ(cell.text, csv::text_of(cell.written, dialect, other_room)) << printable(row);
      at += cell.written.size() + 1;
    }
    ASSERT_FALSE(reader.has_next()) << printable(row);
  }
}

TEST(Csv, TheVectorScanSkipsComments) {
  Random random;
  for (size_t n = cases(3000); n > 0; --n) {
    const std::string text = random.text({"abc", ",", "\"", "\n", "\n#", ",\"", "#"}, 100);
    std::vector<size_t> plain;
    for (size_t at = 0; at < text.size();) {
      const csv::RowEnds ends =
          csv::first_row(std::string_view(text).substr(at), {',', text[at] != '#'});
      at += ends.line_end;
      if (ends.text < ends.line_end) plain.push_back(at - 1);
    }
    std::vector<size_t> scanned;
    csv::RowScanner({','}, "#").scan(text, [&](csv::RowScanner::Word word) {
      for (; word.ends != 0; word.ends &= word.ends - 1)
        scanned.push_back(word.offset + static_cast<size_t>(std::countr_zero(word.ends)));
    });
    ASSERT_EQ(scanned, plain) << printable(text);
  }
}

TEST(Csv, TheSizeOfAReadCannotBeTold) {
  Random random;
  const std::vector<Words> chains{{"toupper"},           {"field", "end,1"},
                                  {"lines", "2..end-1"}, {"calc", "NR", "-as", "n"},
                                  {"sort", "-bare"},     {"tally", "-field", "1"}};
  for (size_t n = cases(600); n > 0; --n) {
    const std::string end = random.pick({"\n", "\r\n", "\r"});
    const std::string text = in_order({random.pick({"", "a,b,c,d,e,f" + end}),
                                       random.text({"a", "1", "é", ",", "\t", end + "#", ";", " ",
                                                    end, end, "\"x" + end + ",\"", "\"\""},
                                                   random.one_in(8) ? 900 : 40)});
    Words words = chains[random.below(chains.size())];
    words.insert(words.end(), {random.pick({"-csv", "-csv", "-tsv"}),
                               random.pick({"-header", "-no-header", "-skip=1", "-comment=#"})});
    const Job job = job_of(words);
    Dribble dribble(text, random);
    ASSERT_EQ(observe(job, dribble), observe(job, text)) << show(words) << printable(text);
  }
}

}  // namespace
}  // namespace tstr::testing

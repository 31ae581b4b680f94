// A program that the build runs to generate the tables declared in category_runs.h.
#include <unicode/uchar.h>

#include <fstream>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::ofstream out(argv[1]);
  out << "#include \"unicode/category_runs.h\"\n\n"
         "std::span<const tstr::CategoryRun> tstr::category_runs() {\n"
         "  static constexpr CategoryRun kRuns[]{\n";
  for (UChar32 code = 0; code <= UCHAR_MAX_VALUE; ++code) {
    const int8_t category = u_charType(code);
    if (code == UCHAR_MAX_VALUE || u_charType(code + 1) != category)
      out << "      {" << code << ", " << int{category} << "},\n";
  }
  out << "  };\n  return kRuns;\n}\n\n"
         "std::span<const tstr::CharRange> tstr::word_parts_besides_letters() {\n"
         "  static constexpr CharRange kRanges[]{\n";
  const auto is_part = [](UChar32 code) {
    return code == '_' || (u_isUAlphabetic(code) != 0 && u_isalpha(code) == 0);
  };
  for (UChar32 code = 1; code < UCHAR_MAX_VALUE; ++code) {
    if (is_part(code) && !is_part(code - 1)) out << "      {" << code;
    if (is_part(code) && !is_part(code + 1)) out << ", " << code << "},\n";
  }
  out << "  };\n  return kRanges;\n}\n" << std::flush;
  return out ? 0 : 1;
}

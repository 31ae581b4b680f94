// A step of the build: writes the definition of category_runs() to the file that it is given.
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
  out << "  };\n  return kRuns;\n}\n" << std::flush;
  return out ? 0 : 1;
}

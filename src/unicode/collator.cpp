#include "unicode/collator.h"

#include <unicode/ucol.h>
#include <unicode/udata.h>
#include <unicode/ustring.h>
#include <zstd.h>

#include <mutex>
#include <vector>

#include "unicode/icu.h"
#include "unicode/language.h"

namespace tstr {
namespace {

void unpack_collations() {
  if (&kPackedCollations == nullptr) return;
  const std::string_view packed = kPackedCollations.bytes;
  static std::vector<char> package(kPackedCollations.size);
  const size_t frame = ZSTD_findFrameCompressedSize(packed.data(), packed.size());
  if (ZSTD_decompress(package.data(), package.size(), packed.data(), frame) != package.size())
    throw std::bad_alloc();
  UErrorCode status = U_ZERO_ERROR;
  udata_setCommonData(package.data(), &status);
  icu_support::check(status);
}

/// Leaves out the encoding in a tag such as de_DE.UTF-8@collation=phonebook, and keeps its options.
std::string icu_locale_of(const std::string& tag) {
  const size_t options = std::min(tag.find('@'), tag.size());
  std::string name = tag.substr(0, std::min(tag.find('.'), options)) + tag.substr(options);
  if (language_of(tag) == "root") name.replace(0, name.find_first_of("-_@"), "und");
  return name;
}

}  // namespace

Collator::Collator(const std::string& tag, bool ignores_case, bool reads_numbers) {
  static std::once_flag once;
  std::call_once(once, unpack_collations);
  const std::string name = icu_locale_of(tag);
  UErrorCode status = U_ZERO_ERROR;
  collator_.reset(ucol_open(name.c_str(), &status), ucol_close);
  ucol_setAttribute(collator_.get(), UCOL_NORMALIZATION_MODE, UCOL_ON, &status);
  if (ignores_case) ucol_setAttribute(collator_.get(), UCOL_STRENGTH, UCOL_SECONDARY, &status);
  if (reads_numbers) ucol_setAttribute(collator_.get(), UCOL_NUMERIC_COLLATION, UCOL_ON, &status);
  icu_support::check(status);
}

void Collator::append_key(std::string_view text, Buffer& out) const {
  thread_local std::u16string units;
  units.resize(text.size() + 1);
  int32_t count = 0;
  UErrorCode status = U_ZERO_ERROR;
  const int32_t size = icu_support::size_of(text);
  u_strFromUTF8WithSub(units.data(), size + 1, &count, text.data(), size, utf8::kReplacement,
                       nullptr, &status);
  icu_support::check(status);
  const size_t start = out.size();
  for (int32_t room = 0, needed = 3 * count + 8; room < needed;) {
    room = needed;
    out.truncate(start);
    auto* const key = reinterpret_cast<uint8_t*>(out.extend(static_cast<size_t>(room)));
    needed = ucol_getSortKey(collator_.get(), units.data(), count, key, room);
    if (needed <= 0) throw std::bad_alloc();
    if (needed <= room) out.truncate(start + static_cast<size_t>(needed));
  }
}

}  // namespace tstr

#include "io/decode/input.h"

#include <algorithm>
#include <array>

namespace tstr {
namespace {

using namespace std::string_view_literals;

// A small first read saves memory on small inputs. Later reads still fit in the L2 cache.
constexpr size_t kFirstRead = size_t{32} << 10;
constexpr size_t kUsualRead = size_t{128} << 10;

constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kBoms{{
    {"UTF-8", "\xEF\xBB\xBF"},
    {"UTF-32LE", "\xFF\xFE\0\0"sv},
    {"UTF-32BE", "\0\0\xFE\xFF"sv},
    {"UTF-16LE", "\xFF\xFE"},
    {"UTF-16BE", "\xFE\xFF"},
}};

const auto* bom_of(std::string_view bytes) {
  return std::find_if(kBoms.begin(), kBoms.end(),
                      [&](const auto& bom) { return bytes.starts_with(bom.second); });
}

}  // namespace

bool starts_with_bom(std::string_view bytes) { return bom_of(bytes) != kBoms.end(); }

Input::Input(Source& source, const InputOptions& options, bool must_encode_back)
    : decompressor_(options.decompress ? std::make_unique<Decompressor>(source) : nullptr),
      source_(decompressor_ ? *decompressor_ : source),
      read_size_(kFirstRead) {
  if (options.encoding) encoding_ = Encoding::named(*options.encoding);
  if ((options.raw || !find_bom()) && encoding_.has_bom) {
    // Without a byte-order mark, guess the order by assuming that the first character is Latin.
    while (bytes_.size() < 2 && read_bytes(bytes_)) {
    }
    const bool is_big = bytes_.view().starts_with('\0') || bytes_.view().starts_with("\xFE\xFF");
    encoding_ = {encoding_.name.substr(0, 6) + (is_big ? "BE" : "LE"), false};
  }
  if (const Compression* const format = compression_of(bytes_.view())) {
    // Reading the bytes of an archive is normal, unless decompression was requested.
    const bool is_unexpected =
        options.decompress ? !format->is_supported() : format->is_supported();
    if (is_unexpected) compression_ = format;
  }
  if (!encoding_.is_utf8()) decoder_.emplace(encoding_);
  if (must_encode_back && !encoding_.is_unicode_form()) encoder_.emplace(encoding_);
}

bool Input::find_bom() {
  const auto could_grow_into = [&](const auto& bom) {
    return bom.second.size() > bytes_.size() && bom.second.starts_with(bytes_.view());
  };
  while (std::any_of(kBoms.begin(), kBoms.end(), could_grow_into) && read_bytes(bytes_)) {
  }
  const auto* const found = bom_of(bytes_.view());
  if (found == kBoms.end()) return false;
  encoding_ = {std::string(found->first), true};
  bytes_.remove_prefix(found->second.size());
  return true;
}

bool Input::read_bytes(Buffer& out) {
  if (ended_) return false;
  const size_t start = out.size();
  char* const room = out.extend(read_size_);
  // If the read fails, the room must not be taken for text.
  out.truncate(start);
  const size_t count = source_.read({room, read_size_});
  out.truncate(start + count);
  if (count == kFirstRead) read_size_ = std::max(read_size_, kUsualRead);
  ended_ = count == 0;
  return !ended_;
}

bool Input::read(Buffer& out) {
  if (!decoder_) {
    if (bytes_.empty()) return read_bytes(out);
    out.append(bytes_.view());
    bytes_ = Buffer();
    return true;
  }
  const size_t start = out.size();
  while (out.size() == start) {
    if (pending_error_) fail(*pending_error_);
    if (is_decoded_) return false;
    is_decoded_ = bytes_.empty() && !read_bytes(bytes_);
    if (!decoder_->decode(bytes_.view(), out)) {
      pending_error_.emplace("the input is not valid ", encoding_.name,
                             encoding_.has_bom
                                 ? Message(", although its byte-order mark indicates that encoding",
                                           Problem::kInvalidAfterBom)
                                 : Problem::kInvalidInEncoding);
    } else if (encoder_) {
      check_round_trip(bytes_.view(), out.view().substr(start));
    }
    bytes_.clear();
  }
  return true;
}

void Input::check_round_trip(std::string_view bytes, std::string_view text) {
  original_.append(bytes);
  bool is_same = true;
  try {
    encoder_->encode(text, encoded_);
    if (is_decoded_) encoder_->finish(encoded_);
  } catch (const Error&) {
    is_same = false;
  }
  const size_t common =
      is_decoded_ ? std::string_view::npos : std::min(original_.size(), encoded_.size());
  if (!is_same || original_.view().substr(0, common) != encoded_.view().substr(0, common)) {
    throw InputError({"some unedited bytes would change when the file is written back as ",
                      encoding_.name, Problem::kLossyEncoding},
                     0);
  }
  if (is_decoded_) return;
  original_.remove_prefix(common);
  encoded_.remove_prefix(common);
}

}  // namespace tstr

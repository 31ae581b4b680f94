#include "io/decode/decompressor.h"

#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <new>

#include "util/message.h"

namespace tstr {
namespace {

[[noreturn]] void refuse_window(std::string_view command) {
  fail("decompressing this input needs more than ", 1 << (kLargestWindowBits - 20),
       " MiB of memory; pipe it through ", command, " instead");
}

[[noreturn]] void refuse_damage(std::string_view format, std::string_view cause) {
  fail("the ", format, " data is corrupt (", cause, "); get a new copy of the file");
}

/// Runs `call` on a zlib, liblzma or libbz2 stream. None of these libraries writes to its input.
auto advance(auto& stream, std::string_view& packed, std::span<char>& room, auto call) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(packed.data()));
  stream.avail_in = static_cast<unsigned>(packed.size());
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(room.data());
  stream.avail_out = static_cast<unsigned>(room.size());
  const auto result = call();
  packed.remove_prefix(packed.size() - stream.avail_in);
  room = room.last(stream.avail_out);
  return result;
}

class GzipCodec final : public Codec {
 public:
  GzipCodec() {
    constexpr int kWithGzipHeader = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kWithGzipHeader) != Z_OK) throw std::bad_alloc();
  }
  ~GzipCodec() override { inflateEnd(&stream_); }

  bool unpack(std::string_view& packed, std::span<char>& room) override {
    const int result =
        advance(stream_, packed, room, [&] { return inflate(&stream_, Z_NO_FLUSH); });
    if (result == Z_MEM_ERROR) throw std::bad_alloc();
    if (result == Z_DATA_ERROR) refuse_damage("gzip", stream_.msg);
    if (result == Z_STREAM_END) inflateReset(&stream_);
    return result == Z_STREAM_END;
  }

 private:
  z_stream stream_{};
};

class ZstdCodec final : public Codec {
 public:
  ZstdCodec() {
    if (!context_) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax, kLargestWindowBits);
  }

  bool unpack(std::string_view& packed, std::span<char>& room) override {
    // A call that fails does not report what it wrote. So each call gets only the input that the
    // last one asked for, which is one block, and none while output may still be pending.
    ZSTD_inBuffer in{packed.data(), is_room_filled_ ? 0 : std::min(packed.size(), wanted_), 0};
    ZSTD_outBuffer out{room.data(), room.size(), 0};
    const size_t result = ZSTD_decompressStream(context_.get(), &out, &in);
    switch (ZSTD_getErrorCode(result)) {
      case ZSTD_error_no_error: break;
      case ZSTD_error_memory_allocation: throw std::bad_alloc();
      case ZSTD_error_frameParameter_windowTooLarge: refuse_window("zstd -dc --long=31");
      default: refuse_damage("zstd", ZSTD_getErrorName(result));
    }
    packed.remove_prefix(in.pos);
    room = room.subspan(out.pos);
    is_room_filled_ = room.empty() && result > 0;
    wanted_ = std::max<size_t>(result, 1);
    return result == 0;
  }

 private:
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
  size_t wanted_ = 1;
  bool is_room_filled_ = false;
};

class XzCodec final : public Codec {
 public:
  XzCodec() { start_member(); }
  ~XzCodec() override { lzma_end(&stream_); }

  bool unpack(std::string_view& packed, std::span<char>& room) override {
    switch (advance(stream_, packed, room, [&] { return lzma_code(&stream_, LZMA_RUN); })) {
      case LZMA_OK:
      case LZMA_BUF_ERROR: return false;
      case LZMA_STREAM_END: start_member(); return true;
      case LZMA_MEM_ERROR: throw std::bad_alloc();
      case LZMA_MEMLIMIT_ERROR: refuse_window("xz -dc");
      default: refuse_damage("xz", "decoding failed");
    }
  }

 private:
  void start_member() {
    constexpr uint64_t kBesidesWindow = uint64_t{1} << 20;
    if (lzma_stream_decoder(&stream_, (uint64_t{1} << kLargestWindowBits) + kBesidesWindow, 0) !=
        LZMA_OK)
      throw std::bad_alloc();
  }

  lzma_stream stream_ = LZMA_STREAM_INIT;
};

class Bzip2Codec final : public Codec {
 public:
  Bzip2Codec() { start_member(); }
  ~Bzip2Codec() override { BZ2_bzDecompressEnd(&stream_); }

  bool unpack(std::string_view& packed, std::span<char>& room) override {
    switch (advance(stream_, packed, room, [&] { return BZ2_bzDecompress(&stream_); })) {
      case BZ_OK: return false;
      case BZ_STREAM_END:
        BZ2_bzDecompressEnd(&stream_);
        start_member();
        return true;
      case BZ_MEM_ERROR: throw std::bad_alloc();
      default: refuse_damage("bzip2", "decoding failed");
    }
  }

 private:
  void start_member() {
    stream_ = {};
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }

  bz_stream stream_{};
};

}  // namespace

std::unique_ptr<Codec> gzip_codec() { return std::make_unique<GzipCodec>(); }
std::unique_ptr<Codec> zstd_codec() { return std::make_unique<ZstdCodec>(); }
std::unique_ptr<Codec> xz_codec() { return std::make_unique<XzCodec>(); }
std::unique_ptr<Codec> bzip2_codec() { return std::make_unique<Bzip2Codec>(); }

}  // namespace tstr

#include "runtime/input/unpack.h"

#include "runtime/platform/error.h"

#define ZLIB_CONST
#include <zlib.h>
#define ZSTD_STATIC_LINKING_ONLY // For a custom allocator.
#include <zstd.h>

namespace ltn::rt {
namespace {

using namespace std::string_view_literals;

bool isGzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// The second form is a frame to be skipped, with which pzstd starts its files.
bool isZstd(std::string_view bytes) {
  return bytes.starts_with("\x28\xB5\x2F\xFD") || bytes.starts_with("\x50\x2A\x4D\x18");
}

[[noreturn]] void refuseAsDamaged(std::string_view name, std::string_view format,
                                  const char *problem) {
  refuse("cannot unpack ", name, " as ", format, ": ",
         problem != nullptr ? problem : "it is cut short");
}

Bytes unpackGzip(std::string_view packed, std::string_view name) {
  constexpr int expectsGzip = 16; // Added to the window's size, by zlib's convention.
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + expectsGzip) != Z_OK)
    fail("out of memory");
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);

  for (Spool spool(name);;) {
    const std::span<char> room = spool.reserve();
    const size_t offered = std::min<size_t>(packed.size(), INT32_MAX);
    stream.next_in = reinterpret_cast<const Bytef *>(packed.data());
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef *>(room.data());
    stream.avail_out = room.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    packed.remove_prefix(offered - stream.avail_in);
    spool.commit(room.size() - stream.avail_out);

    // Several gzip files joined are one. Zeros may pad the last, but nothing else may follow it.
    if (status == Z_STREAM_END && packed.find_first_not_of('\0') == std::string_view::npos)
      return spool.finish();
    if (status == Z_STREAM_END)
      inflateReset(&stream);
    else if (status != Z_OK)
      refuseAsDamaged(name, "gzip", stream.msg);
  }
}

/// A file may ask for a window of up to 2 GiB, which must count toward the memory limit. The size
/// of each block is kept in front of it.
constexpr size_t sizeRoom = alignof(std::max_align_t);

void *allocateForZstd(void * /*state*/, size_t size) noexcept {
  try {
    return reinterpret_cast<std::byte *>(new (allocateUnpooled(size + sizeRoom)) size_t(size)) +
           sizeRoom;
  } catch (const Error &) {
    return nullptr;
  }
}

void freeForZstd(void * /*state*/, void *block) noexcept {
  if (block == nullptr)
    return;
  void *start = static_cast<std::byte *>(block) - sizeRoom;
  deallocateUnpooled(start, *static_cast<size_t *>(start) + sizeRoom);
}

Bytes unpackZstd(std::string_view packed, std::string_view name) {
  const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context(
      ZSTD_createDCtx_advanced({allocateForZstd, freeForZstd, nullptr}), ZSTD_freeDCtx);
  if (context == nullptr)
    fail("out of memory");
  ZSTD_DCtx_setParameter(context.get(), ZSTD_d_windowLogMax, ZSTD_WINDOWLOG_MAX);

  ZSTD_inBuffer input{.src = packed.data(), .size = packed.size(), .pos = 0};
  for (Spool spool(name);;) {
    const std::span<char> room = spool.reserve();
    ZSTD_outBuffer output{.dst = room.data(), .size = room.size(), .pos = 0};
    const size_t wanted = ZSTD_decompressStream(context.get(), &output, &input);
    if (ZSTD_isError(wanted) != 0)
      refuseAsDamaged(name, "zstd", ZSTD_getErrorName(wanted));
    spool.commit(output.pos);
    if (input.pos == input.size && wanted == 0)
      return spool.finish();
    if (input.pos == input.size && output.pos < output.size)
      refuseAsDamaged(name, "zstd", nullptr);
  }
}

struct ForeignFormat {
  /// How it starts, and what else is within its first few kilobytes.
  std::string_view magic;
  std::string_view mark;
  std::string_view name;
  std::string_view cure;
};

constexpr std::string_view saveAsCsv = "save it as CSV";
constexpr std::string_view extract = "extract the file that is wanted";

/// The first that matches counts.
constexpr auto foreignFormats = std::to_array<ForeignFormat>({
    {"\xFD"
     "7zXZ\0"sv,
     "", "compressed with xz", "pipe it through xz -dc"},
    {"BZh", "1AY&SY", "compressed with bzip2", "pipe it through bzip2 -dc"},
    {"BZh", "\x17rE8P\x90", "compressed with bzip2", "pipe it through bzip2 -dc"},
    {"\x04\x22\x4D\x18", "", "compressed with lz4", "pipe it through lz4 -dc"},
    {"\x1F\x9D", "", "compressed with compress", "pipe it through zcat"},
    {"PK\3\4", "opendocument.spreadsheet", "an OpenDocument spreadsheet (ods)", saveAsCsv},
    {"PK\3\4", "xl/", "an Excel spreadsheet (xlsx)", saveAsCsv},
    {"PK\3\4", "[Content_Types].xml", "an Office document, such as an Excel spreadsheet (xlsx)",
     saveAsCsv},
    {"PK\3\4", "", "a zip archive", "pipe it through unzip -p"},
    {"PK\5\6", "", "a zip archive", "it is empty"},
    {"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "",
     "an Office document, such as an Excel spreadsheet (xls)", saveAsCsv},
    {"7z\xBC\xAF\x27\x1C", "", "a 7z archive", extract},
    {"PAR1\x15", "", "a Parquet file", saveAsCsv},
    {"SQLite format 3\0"sv, "", "an SQLite database", saveAsCsv},
});

} // namespace

void refuseIfForeign(std::string_view bytes, std::string_view name) {
  constexpr size_t searched = 8192;
  for (const ForeignFormat &format : foreignFormats) {
    if (bytes.starts_with(format.magic) &&
        bytes.substr(0, searched).find(format.mark) != std::string_view::npos)
      refuse("cannot read ", name, ": it is ", format.name, "; ", format.cure);
  }
  // A tar archive starts with the name of its first file, which zeros fill up.
  constexpr size_t tarMagicAt = 257;
  if (bytes.size() > tarMagicAt && bytes.substr(tarMagicAt - 1).starts_with("\0ustar"sv))
    refuse("cannot read ", name, ": it is a tar archive; ", extract);
}

bool isPacked(std::string_view bytes) { return isGzip(bytes) || isZstd(bytes); }

Bytes unpack(Bytes bytes, std::string_view name) {
  // Packing a file twice is a common slip. But a file can be made that unpacks to itself.
  constexpr int mostLayers = 4;
  for (int layers = 0; isPacked(bytes.view()); ++layers) {
    if (layers == mostLayers)
      refuse("cannot unpack ", name, ": it is packed more than the limit of ", mostLayers,
             " times");
    bytes.remember(bytes.view());
    Bytes unpacked;
    MappedFile::blamingChanges([&] {
      unpacked =
          isGzip(bytes.view()) ? unpackGzip(bytes.view(), name) : unpackZstd(bytes.view(), name);
    });
    MappedFile::requireAllUnchanged();
    bytes = std::move(unpacked);
  }
  refuseIfForeign(bytes.view(), name);
  return bytes;
}

} // namespace ltn::rt

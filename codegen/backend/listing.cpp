#include "codegen/backend/listing.h"

#include <llvm/IR/AssemblyAnnotationWriter.h>
#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/Instruction.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/FormattedStream.h>
#include <map>

namespace ltn::backend {
namespace {

/// Notes on which line of the output each instruction is printed.
class LineRecorder final : public llvm::AssemblyAnnotationWriter {
public:
  void emitInstructionAnnot(const llvm::Instruction *instruction,
                            llvm::formatted_raw_ostream &stream) override {
    if (const llvm::DebugLoc &place = instruction->getDebugLoc())
      places[stream.getLine()] = {.line = place.getLine(), .column = place.getCol()};
  }

  std::map<size_t, LineAndColumn> places;
};

} // namespace

Listing listModule(const llvm::Module &module, const SourceFile &source) {
  std::string text;
  llvm::raw_string_ostream stream(text);
  LineRecorder recorder;
  module.print(stream, &recorder);

  Listing listing;
  for (llvm::StringRef rest = text; !rest.empty(); rest = rest.split('\n').second) {
    const auto place = recorder.places.find(listing.lines.size());
    listing.add(0, rest.split('\n').first,
                place != recorder.places.end() ? source.spanAt(place->second) : Span());
  }
  return listing;
}

} // namespace ltn::backend

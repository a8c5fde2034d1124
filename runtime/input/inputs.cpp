#include "runtime/input/inputs.h"

namespace ltn::rt {
namespace {

Inputs *currentInputs = nullptr;

} // namespace

Inputs::Inputs() { currentInputs = this; }
Inputs::~Inputs() { currentInputs = nullptr; }
Inputs &Inputs::current() { return *currentInputs; }

} // namespace ltn::rt

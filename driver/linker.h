// Object code to an executable.
#pragma once

#include <future>
#include <memory>
#include <string>

namespace ltn::driver {

/// Gets its libraries ready on another thread, so make it before compiling the object.
class Linker {
public:
  Linker();
  /// Links a program's object code with the runtime, and gives the bytes of a static executable.
  std::string linkExecutable(std::string_view object, bool keepsSymbols) &&;

private:
  struct Inputs;
  std::future<std::shared_ptr<const Inputs>> inputs_;
};

/// The same without the system's libraries, as one object file that any C++ compiler can link.
std::string linkRelocatable(std::string_view object);

} // namespace ltn::driver

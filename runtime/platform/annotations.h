#pragma once

/// Marks a struct whose layout, or a namespace whose functions, generated code may rely on.
/// `abigen` collects everything so marked that `runtime/core/abi.h` can see.
#define LTN_ABI [[clang::annotate("ltn.abi")]]

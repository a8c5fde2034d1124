// How the runtime tells `abigen` what generated code may use.
#pragma once

/// Marks a struct whose layout, or a namespace whose functions, generated code may rely on.
/// The lowering refers to each by its name.
#define LTN_ABI [[clang::annotate("ltn.abi")]]

/// Marks the namespace of a language's functions, which the lowering knows only through primitives.
#define LTN_LIBRARY [[clang::annotate("ltn.library")]]

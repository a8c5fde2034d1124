// All that generated code may call, in any language. Only `abigen` reads this.
#pragma once

#include "runtime/core/abi.h"
#include "runtime/core/exact.h"
#include "runtime/core/scratch.h"
#include "runtime/ltn/functions.h"
#include "runtime/reaction/functions.h"
#include "runtime/stax/dispatchers.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/support.h"
#include "runtime/table/functions.h"
#include "runtime/xenbln/functions.h"

// The part of the helpers that is not a template. Each module compiles it once.
#pragma once

#include "autobind/runtime/callbacks.ipp"
#include "autobind/runtime/cycles.ipp"
#include "autobind/runtime/entry.ipp"
#include "autobind/runtime/enums.ipp"
#include "autobind/runtime/exceptions.ipp"
#include "autobind/runtime/records.ipp"
#include "autobind/runtime/text.ipp"
#include "autobind/runtime/threads.ipp"
#include "autobind/backend/backend.ipp"

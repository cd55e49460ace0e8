// Defines runtime/interface.ipp with nanobind.
#pragma once

#include "autobind/backend/casters.ipp"
#include "autobind/backend/declare.ipp"
#include "autobind/backend/entry.ipp"
#include "autobind/backend/functions.ipp"
#include "autobind/backend/ownership.ipp"

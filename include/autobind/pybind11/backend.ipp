// Defines runtime/interface.ipp with pybind11.
#pragma once

#include "autobind/backend/declare.ipp"
#include "autobind/backend/entry.ipp"
#include "autobind/backend/functions.ipp"
#include "autobind/backend/ownership.ipp"

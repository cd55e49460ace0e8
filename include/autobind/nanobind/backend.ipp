// Defines runtime/interface.ipp with nanobind.
#pragma once

#include "autobind/backend/casters.ipp"
#include "autobind/backend/declare.ipp"
#include "autobind/backend/functions.ipp"

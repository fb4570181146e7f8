#pragma once

#include <functional>
#include <memory>

#include "core/machine.h"
#include "native/costs.h"
#include "native/image.h"
#include "native/tuning.h"

namespace ski::native {

/// The image fills a table that is the machine's own.
using MakeImage = std::function<std::unique_ptr<Image>(ClosureTable&)>;

std::unique_ptr<Machine> make_machine_for(Budget& budget, const MakeImage& make_image,
                                          Engine engine, const Tuning& tuning,
                                          Costs* costs = nullptr);

}  // namespace ski::native

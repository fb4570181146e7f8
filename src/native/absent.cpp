// Stands in for the whole layer where it is not built.
#include "native/native.h"

namespace ski::native {
namespace {

[[noreturn]] void refuse() { throw Unavailable("this ski was built without it"); }

}  // namespace

std::unique_ptr<Machine> make_machine(Terms& /*terms*/, const HeapTuning& /*tuning*/) { refuse(); }

std::string dump(Terms& /*terms*/, Term /*term*/) { refuse(); }

}  // namespace ski::native

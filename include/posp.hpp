// posp for C++17: a header-only layer over posp.h. MIT OR Apache-2.0.
//
// Wrong arguments throw std::invalid_argument, or posp::Unjustified for an algorithm that the properties do not
// justify; an index past the end throws std::out_of_range, overflow std::overflow_error, lack of memory
// std::bad_alloc, and a file that cannot be read or written posp::IoError. What a callback throws comes out of the call
// unchanged. Objects keep what they need alive, and const members may be called from many threads.
#ifndef POSP_HPP
#define POSP_HPP

#include "posp/advice.hpp"
#include "posp/audit.hpp"
#include "posp/criterion.hpp"
#include "posp/ends.hpp"
#include "posp/enumerations.hpp"
#include "posp/exploration.hpp"
#include "posp/explore.hpp"
#include "posp/generator.hpp"
#include "posp/graph.hpp"
#include "posp/instance.hpp"
#include "posp/options.hpp"
#include "posp/result.hpp"
#include "posp/solve.hpp"
#include "posp/space.hpp"
#include "posp/turn.hpp"

#endif

# Generated from include/posp.h by gen/generate.jl. Do not edit.

const POSP_OK = Int32(0)
const POSP_ERROR_INVALID = Int32(-1)
const POSP_ERROR_UNJUSTIFIED = Int32(-2)
const POSP_ERROR_OVERFLOW = Int32(-3)
const POSP_ERROR_CALLBACK = Int32(-4)
const POSP_ERROR_OUT_OF_MEMORY = Int32(-5)
const POSP_ERROR_INTERNAL = Int32(-6)
const POSP_ERROR_IO = Int32(-7)
const POSP_ROLE_VERTEX = Int32(0)
const POSP_ROLE_ARC = Int32(1)
const POSP_ROLE_CRITERION = Int32(2)
const POSP_ROLE_QUERY = Int32(3)
const POSP_ROLE_ELEMENT = Int32(4)
const POSP_ROLE_POINT = Int32(5)
const POSP_ROLE_LANE = Int32(6)
const POSP_ROLE_INDEX = Int32(7)
const POSP_ROLE_LENGTH = Int32(8)
const POSP_ROLE_NEEDED_LENGTH = Int32(9)
const POSP_ROLE_OPTION = Int32(10)
const POSP_ROLE_ARGUMENT = Int32(11)
const POSP_ALL_VERTICES = UInt32(4294967295)
const POSP_WELL_POSED = Int32(1)
const POSP_HISTORY_FREE = Int32(2)
const POSP_INDEPENDENT = Int32(4)
const POSP_WEAKLY_INDEPENDENT = Int32(8)
const POSP_ARC_INCREASING = Int32(16)
const POSP_CYCLE_INCREASING = Int32(32)
const POSP_CYCLE_NON_DECREASING = Int32(64)
const POSP_SUBPATH_OPTIMAL = Int32(128)
const POSP_WEAKLY_SUBPATH_OPTIMAL = Int32(256)
const POSP_LENGTH_BOUNDED = Int32(512)
const POSP_MONOTONE_ORDER = Int32(1024)
const POSP_ALGORITHM_AUTO = Int32(0)
const POSP_ALGORITHM_BELLMAN = Int32(1)
const POSP_ALGORITHM_MDA = Int32(2)
const POSP_ALGORITHM_MARTINS = Int32(3)
const POSP_PATH_SET_MINIMAL = Int32(0)
const POSP_PATH_SET_COMPLETE = Int32(1)
const POSP_PATH_SET_MAXIMAL = Int32(2)
const POSP_RULE_WALK = Int32(0)
const POSP_RULE_ELEMENTARY = Int32(1)
const POSP_RULE_NO_U_TURN = Int32(2)
const POSP_OUTCOME_COMPLETE = Int32(0)
const POSP_OUTCOME_INFINITE = Int32(1)
const POSP_OUTCOME_LABEL_LIMIT = Int32(2)
const POSP_OUTCOME_TIME_LIMIT = Int32(3)
const POSP_OUTCOME_MEMORY_LIMIT = Int32(4)
const POSP_OUTCOME_CANCELLED = Int32(5)
const POSP_OUTCOME_HEURISTIC = Int32(6)
const POSP_OUTCOME_REFUTED = Int32(7)
const POSP_GUARANTEE_MINIMAL = Int32(0)
const POSP_GUARANTEE_COMPLETE = Int32(1)
const POSP_GUARANTEE_MAXIMAL = Int32(2)
const POSP_GUARANTEE_BEST = Int32(3)
const POSP_GUARANTEE_FEASIBLE = Int32(4)
const POSP_GUARANTEE_APPROXIMATE = Int32(5)
const POSP_GUARANTEE_ALTERNATIVES = Int32(6)
const POSP_GUARANTEE_RANKED = Int32(7)
const POSP_CRITERION_SUM = Int32(0)
const POSP_CRITERION_BOTTLENECK = Int32(1)
const POSP_CRITERION_SET = Int32(2)
const POSP_CRITERION_INTERVAL = Int32(3)
const POSP_CRITERION_ARRIVAL = Int32(4)
const POSP_CRITERION_BATTERY = Int32(5)
const POSP_CRITERION_REPLENISH = Int32(6)
const POSP_CRITERION_BEST = Int32(7)
const POSP_CRITERION_TABLE = Int32(8)
const POSP_CLAIM_REFLEXIVE = Int32(0)
const POSP_CLAIM_TRANSITIVE = Int32(1)
const POSP_CLAIM_HISTORY_FREE = Int32(2)
const POSP_CLAIM_INDEPENDENT = Int32(3)
const POSP_CLAIM_WEAKLY_INDEPENDENT = Int32(4)
const POSP_CLAIM_ARC_INCREASING = Int32(5)
const POSP_CLAIM_CYCLE_INCREASING = Int32(6)
const POSP_CLAIM_CYCLE_NON_DECREASING = Int32(7)
const POSP_CLAIM_SUBPATH_OPTIMAL = Int32(8)
const POSP_CLAIM_WEAKLY_SUBPATH_OPTIMAL = Int32(9)
const POSP_CLAIM_WELL_POSED = Int32(10)
const POSP_CLAIM_LENGTH_BOUNDED = Int32(11)
const POSP_CLAIM_LINEAR_ORDER = Int32(12)
const POSP_CLAIM_MONOTONE_ORDER = Int32(13)
const POSP_CLAIM_KEY = Int32(14)
const POSP_CLAIM_BOUND = Int32(15)
const POSP_CLAIM_ACCEPTANCE = Int32(16)
const POSP_VERDICT_REFUTED = Int32(0)
const POSP_VERDICT_PROVED = Int32(1)
const POSP_VERDICT_NOT_REFUTED = Int32(2)
const POSP_NUMBER_INT = Int32(0)
const POSP_NUMBER_DOUBLE = Int32(1)
const POSP_NO_ELEMENT = UInt32(4294967295)
const POSP_ANY_TARGET = UInt32(4294967294)
const POSP_VALUE_NUMBER = Int32(0)
const POSP_VALUE_UNBOUNDED = Int32(1)
const POSP_VALUE_SET = Int32(2)
const POSP_VALUE_INTERVAL = Int32(3)

abstract type posp_advice end
abstract type posp_arcs end
abstract type posp_audit end
abstract type posp_criterion end
abstract type posp_exploration end
abstract type posp_fronts end
abstract type posp_graph end
abstract type posp_instance end
abstract type posp_options end
abstract type posp_paths end
abstract type posp_result end
abstract type posp_space end
abstract type posp_token end

struct posp_mention
    role::Int32
    id::UInt64
    start::Csize_t
    length::Csize_t
end

struct posp_number
    kind::Int32
    integer::Int64
    real::Float64
end

struct posp_numbers
    kind::Int32
    data::Ptr{Cvoid}
    length::Csize_t
end

"`callback(user::Ptr{Cvoid}, from::Ptr{Cvoid}, arc::UInt32, to::Ptr{Cvoid})::Int32`"
const posp_extend_fn = Ptr{Cvoid}

"`callback(user::Ptr{Cvoid}, a::Ptr{Cvoid}, b::Ptr{Cvoid})::Int32`"
const posp_compare_fn = Ptr{Cvoid}

"`callback(user::Ptr{Cvoid}, from::Ptr{Cvoid}, arcs::Ptr{UInt32}, length::Csize_t, to::Ptr{Cvoid})::Int32`"
const posp_extend_path_fn = Ptr{Cvoid}

"`callback(user::Ptr{Cvoid}, weight::Ptr{Cvoid}, key::Ptr{Float64})::Int32`"
const posp_key_fn = Ptr{Cvoid}

"`callback(user::Ptr{Cvoid}, weight::Ptr{Cvoid})::Cvoid`"
const posp_drop_fn = Ptr{Cvoid}

"`callback(user::Ptr{Cvoid}, weight::Ptr{Cvoid}, vertex::UInt32, target::UInt32, to::Ptr{Cvoid})::Int32`"
const posp_bound_fn = Ptr{Cvoid}

"`callback(user::Ptr{Cvoid}, weight::Ptr{Cvoid}, target::UInt32)::Int32`"
const posp_accept_fn = Ptr{Cvoid}

struct posp_stats
    seconds::Float64
    labels::UInt64
    comparisons::UInt64
    memory::UInt64
end

"`callback(user::Ptr{Cvoid}, stats::Ptr{posp_stats})::Int32`"
const posp_progress_fn = Ptr{Cvoid}

struct posp_criterion_value
    criterion::Csize_t
    value::posp_number
end

struct posp_turn
    from::UInt32
    to::UInt32
    forbidden::Int32
    values::Ptr{posp_criterion_value}
    value_count::Csize_t
end

"`callback(user::Ptr{Cvoid}, index::Csize_t, status::Int32, result::Ptr{posp_result})::Int32`"
const posp_deliver_fn = Ptr{Cvoid}

struct posp_preparation
    outcome::Int32
    core_vertices::UInt32
    stats::posp_stats
end

struct posp_value
    kind::Int32
    number::posp_number
    half_width::posp_number
end

struct posp_column
    numbers::posp_numbers
    half_widths::posp_numbers
    unbounded::Ptr{UInt8}
    offsets::Ptr{Csize_t}
    ids::Ptr{UInt64}
end

"`callback(user::Ptr{Cvoid}, vertex::UInt64, arcs::Ptr{posp_arcs})::Int32`"
const posp_arcs_fn = Ptr{Cvoid}

"`callback(user::Ptr{Cvoid}, vertex::UInt64, target::UInt64, bounds::Ptr{Float64})::Int32`"
const posp_arc_bound_fn = Ptr{Cvoid}

struct posp_generator
    criterion_count::Csize_t
    vertex_count::UInt64
    arcs::posp_arcs_fn
    bound::posp_arc_bound_fn
    user::Ptr{Cvoid}
end

struct posp_finding
    claim::Int32
    verdict::Int32
    is_relied_on::Int32
    explanation::Cstring
    path_count::Csize_t
    offsets::Ptr{Csize_t}
    arcs::Ptr{UInt32}
end

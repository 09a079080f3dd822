# The keywords of a query as the library's options.

"""
    NgRoute(neighbourhoods)

A `rule` for [`solve`](@ref): a path may return to a vertex only after passing one whose neighbourhood lacks it. There
is a collection of vertices for each vertex; [`nearest_neighbours`](@ref) makes them.
"""
struct NgRoute
    offsets::Vector{Csize_t}
    members::Vector{UInt32}

    function NgRoute(neighbourhoods::AbstractVector)
        lists = Vector{UInt32}[to_ids(list, "neighbourhoods[$vertex]") for (vertex, list) in enumerate(neighbourhoods)]
        return new(flatten(UInt32, lists)...)
    end
end

Base.show(io::IO, rule::NgRoute) = print(io, "NgRoute(", counted(length(rule.offsets) - 1, "neighbourhood"), ")")

"""
    CancelToken()

A flag that stops the solves and audits that have it as their `token`. Any thread may [`cancel!`](@ref) it.
"""
struct CancelToken
    handle::Handle{Raw.posp_token}
end

CancelToken() = CancelToken(create(Raw.posp_token, Raw.posp_token_new))

"Stops present and future solves that have the token, with the outcome `:cancelled`."
cancel!(token::CancelToken)::CancelToken = (check(Raw.posp_token_cancel(token.handle)); token)

"Takes a cancellation back, so that the token can be used again."
reset!(token::CancelToken)::CancelToken = (check(Raw.posp_token_reset(token.handle)); token)

"Whether [`cancel!`](@ref) was called on the token, and not taken back."
is_cancelled(token::CancelToken)::Bool = check(Raw.posp_token_is_cancelled(token.handle)) == 1

Base.show(io::IO, token::CancelToken) = print(io, "CancelToken(", is_cancelled(token) ? "cancelled" : "", ")")

const Options = Handle{Raw.posp_options}
const Keywords = Dict{Symbol,Any}

const COUNT_OPTIONS = Dict{Symbol,Tuple{Function,DataType}}(
    :alternatives => (Raw.posp_options_set_alternatives, Csize_t),
    :count => (Raw.posp_options_set_count, Csize_t),
    :labels_per_vertex => (Raw.posp_options_set_labels_per_vertex, Csize_t),
    :max_arcs => (Raw.posp_options_set_max_arcs, UInt32),
    :max_audit_states => (Raw.posp_options_set_max_audit_states, UInt64),
    :max_labels => (Raw.posp_options_set_max_labels, UInt64),
    :max_memory => (Raw.posp_options_set_max_memory, UInt64),
)
const CHOICE_OPTIONS = Dict{Symbol,Tuple{Function,Function}}(
    :algorithm => (Raw.posp_options_set_algorithm, Raw.posp_algorithm_name),
    :path_set => (Raw.posp_options_set_path_set, Raw.posp_path_set_name),
    :rule => (Raw.posp_options_set_rule, Raw.posp_rule_name),
)
const PLAIN_OPTIONS = Dict{Symbol,Tuple{Function,Function}}(
    :any_target => (Raw.posp_options_set_any_target, to_flag),
    :below => (Raw.posp_options_set_below, to_number),
    :epsilon => (Raw.posp_options_set_epsilon, to_real),
    :overlap => (Raw.posp_options_set_overlap, to_real),
    :preprocess => (Raw.posp_options_set_preprocess, to_flag),
    :ranked => (Raw.posp_options_set_ranked, to_flag),
    :round_trip => (Raw.posp_options_set_round_trip, to_flag),
    :time_limit => (Raw.posp_options_set_time_limit, to_real),
)
const OTHER_OPTIONS = (:best, :max, :progress, :sources, :start, :target, :targets, :token)
const OPTION_NAMES = sort([keys(COUNT_OPTIONS)..., keys(CHOICE_OPTIONS)..., keys(PLAIN_OPTIONS)..., OTHER_OPTIONS...])

function to_options(instance::Instance, keywords::Keywords)::Options
    options = create(Raw.posp_options, Raw.posp_options_new)
    for (name, value) in keywords
        name in OPTION_NAMES || refuse("there is no option $name: the options are $(join(OPTION_NAMES, ", "))")
        value === nothing || set_option!(options, instance, name, value)
    end
    return options
end

function set_option!(options::Options, instance::Instance, name::Symbol, @nospecialize(value))
    if name == :rule && value isa NgRoute
        offsets, members = value.offsets, value.members
        check(Raw.posp_options_set_ng_route(options, offsets, length(offsets) - 1, members, length(members)))
    elseif haskey(CHOICE_OPTIONS, name)
        set, name_of = CHOICE_OPTIONS[name]
        check(set(options, to_code(name_of, value, string(name))))
    elseif haskey(COUNT_OPTIONS, name)
        set, type = COUNT_OPTIONS[name]
        check(set(options, to_count(type, value, string(name))))
    elseif haskey(PLAIN_OPTIONS, name)
        set, to_value = PLAIN_OPTIONS[name]
        check(set(options, to_value(value, string(name))))
    elseif name == :sources
        add_ends!(Raw.posp_options_add_source, options, instance, value, name)
    elseif name == :targets
        add_ends!(Raw.posp_options_add_target, options, instance, value, name)
    elseif name == :start
        for start in to_values(instance, value, "start")
            check(Raw.posp_options_set_start(options, start.criterion, start.value))
        end
    elseif name == :target
        check(Raw.posp_options_set_target(options, to_vertex(instance.graph, value, "target")))
    elseif name == :best
        check(Raw.posp_options_set_best(options, criterion_index(instance, value)))
    elseif name == :max
        value isa Number && refuse("max must have pairs `criterion => limit`, but is $value")
        for (criterion, limit) in to_entries(value)
            index = criterion_index(instance, criterion)
            check(Raw.posp_options_set_max(options, index, to_number(limit, "the max of $(brief(criterion))")))
        end
    elseif name == :token
        value isa CancelToken || refuse("token must be a CancelToken, but is $(brief(value))")
        check(Raw.posp_options_set_token(options, value.handle))
    elseif name == :progress
        require_callable(value, name)  # It joins the options with the state of each call.
    end
end

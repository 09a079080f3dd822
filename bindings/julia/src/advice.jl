"""
What a solve does and why; it prints in plain words. Its fields are the `algorithm`, its `guarantee`, the `properties`
that hold, those that are `assumed` although nobody declared them, whether each weight's path `has_fewest_arcs`, and the
whole `text`.
"""
struct Advice
    algorithm::Symbol
    guarantee::Symbol
    properties::Vector{Symbol}
    assumed::Vector{Symbol}
    has_fewest_arcs::Bool
    text::String
end

function read_advice(call::Function, arguments...)::Advice
    return borrowing(create(Raw.posp_advice, call, arguments...)) do handle
        Advice(
            to_symbol(Raw.posp_algorithm_name, check(Raw.posp_advice_algorithm(handle))),
            to_symbol(Raw.posp_guarantee_name, check(Raw.posp_advice_guarantee(handle))),
            property_names(output(UInt32, Raw.posp_advice_properties, handle)),
            property_names(output(UInt32, Raw.posp_advice_assumed, handle)),
            check(Raw.posp_advice_has_fewest_arcs(handle)) == 1,
            library_text(Raw.posp_advice_text, Raw.posp_advice_text_mentions, handle),
        )
    end
end

Base.show(io::IO, advice::Advice) = print(io, "Advice(", advice.algorithm, ", ", advice.guarantee, ")")
Base.show(io::IO, ::MIME"text/plain", advice::Advice) = print(io, rstrip(advice.text))

"""
    explain(graph, space, source; options...) -> Advice
    explain(instance, source; options...) -> Advice
    explain(result) -> Advice

The [`Advice`](@ref) that [`solve`](@ref) would follow with these arguments, or that it followed for a result.
"""
function explain(instance::Instance, source::Source=nothing; options...)::Advice
    keywords, space = Keywords(options), instance.space
    id = to_source(instance.graph, source, get(keywords, :sources, nothing))
    # The library calls nothing back here, so the host need not be kept alive.
    host = space === nothing ? nothing : Host(space, typeof(space.start), space.start, Watch(keywords))
    return read_advice(Raw.posp_explain, joined(instance, host), id, to_options(instance, keywords))
end

function explain(graph::PathGraph, space::Space, source::Source=nothing; options...)::Advice
    return explain(Instance(graph, space), source; options...)
end

explain(result::Result)::Advice = read_advice(Raw.posp_result_advice, result.handle)

"""
    advise(properties; path_set=:minimal, algorithm=:auto) -> Advice

What the theory alone says about any space with these properties. Throws an [`UnjustifiedError`](@ref) that names the
missing ones if they do not justify the algorithm.
"""
function advise(properties; path_set::Name=:minimal, algorithm::Name=:auto)::Advice
    set = to_code(Raw.posp_path_set_name, path_set, "path_set")
    choice = to_code(Raw.posp_algorithm_name, algorithm, "algorithm")
    return read_advice(Raw.posp_advise, to_property_bits(properties), set, choice)
end

"""
    implied_properties(properties) -> Vector{Symbol}

The properties together with all that follow from them.
"""
function implied_properties(properties)::Vector{Symbol}
    return property_names(output(UInt32, Raw.posp_properties_implied, to_property_bits(properties)))
end

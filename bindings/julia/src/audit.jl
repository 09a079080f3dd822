"""
What an [`audit`](@ref) found about one `claim`. The `verdict` is `:refuted`, `:proved` or `:not_refuted`. `is_relied_on`
tells whether the claim is declared or a solve would assume it. The `explanation` refers to the `paths`, which are the
arcs of a refutation.
"""
struct Finding
    claim::Symbol
    verdict::Symbol
    is_relied_on::Bool
    explanation::String
    paths::Vector{Vector{Int}}
end

function Finding(finding::Raw.posp_finding)
    return Finding(
        to_symbol(Raw.posp_claim_name, finding.claim),
        to_symbol(Raw.posp_verdict_name, finding.verdict),
        finding.is_relied_on == 1,
        unsafe_string(finding.explanation),
        load_lists(load_ids, finding.offsets, finding.arcs, finding.path_count),
    )
end

Base.show(io::IO, finding::Finding) = print(io, "Finding(", finding.claim, ", ", finding.verdict, ")")

function Base.show(io::IO, ::MIME"text/plain", finding::Finding)
    print(io, finding.claim, ": ", finding.verdict, "\n  ", finding.explanation)
    for (number, arcs) in enumerate(finding.paths)
        print(io, "\n  path ", number, ": arcs ", arcs)
    end
end

"""
The report of an [`audit`](@ref); it prints in plain words. `is_refuted` tells whether a claim that a solve relies on is
false. The `outcome` is `:complete` if the audit used up its budget or its states, or else names the limit that stopped
it. The other fields are the number of `states` explored, the `findings` and the whole `text`. `report[claim]` gives one
[`Finding`](@ref), such as `report[:transitive]`.
"""
struct Audit
    is_refuted::Bool
    outcome::Symbol
    states::Int64
    findings::Vector{Finding}
    text::String
end

function Base.getindex(report::Audit, claim::Symbol)::Finding
    index = findfirst(finding -> finding.claim == claim, report.findings)
    return index === nothing ? throw(KeyError(claim)) : report.findings[index]
end

function Base.show(io::IO, report::Audit)
    print(io, "Audit(", report.is_refuted ? "refuted" : "not refuted", ", ", counted(report.states, "state"))
    print(io, report.outcome == :complete ? "" : ", $(report.outcome)", ")")
end

Base.show(io::IO, ::MIME"text/plain", report::Audit) = print(io, rstrip(report.text))

"""
    audit(graph, space, source; options...) -> Audit
    audit(instance, source; options...) -> Audit

Explores the paths from `source`, and tests the order's axioms, each property, and the space's `order`, `key`, `bound`
and `accepts`. It takes the options of [`solve`](@ref), and `max_audit_states` as its budget. See [`Audit`](@ref).
"""
function audit(instance::Instance, source::Source=nothing; options...)::Audit
    answer = run_query(Raw.posp_audit, Raw.posp_audit_new, instance, source, Keywords(options))
    return borrowing(checked(answer)) do handle
        count = Int(output(Csize_t, Raw.posp_audit_count, handle))
        Audit(
            check(Raw.posp_audit_is_refuted(handle)) == 1,
            to_symbol(Raw.posp_outcome_name, check(Raw.posp_audit_outcome(handle))),
            output(UInt64, Raw.posp_audit_states, handle),
            [Finding(output(Raw.posp_finding, Raw.posp_audit_finding, handle, index)) for index in 0:count-1],
            library_text(Raw.posp_audit_text, Raw.posp_audit_text_mentions, handle),
        )
    end
end

function audit(graph::PathGraph, space::Space, source::Source=nothing; options...)::Audit
    return audit(Instance(graph, space), source; options...)
end

# Runs every file of tests, or those that the arguments name. Those in checkout/ need the whole repository, so they run
# only by name, as scripts/test-julia does.

using PartialOrderPaths
using Random
using Serialization
using SparseArrays
using Test

const FILES = [
    "spaces", "criteria", "queries", "ends", "turns", "selection", "index_file", "advice", "failures", "mentions",
    "generators", "memory", "display",
]

include("support.jl")

@testset "PartialOrderPaths on Julia $VERSION" begin
    @testset "$name" for name in (isempty(ARGS) ? FILES : ARGS)
        include("$name.jl")
    end
end

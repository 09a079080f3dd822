# Generated from include/posp.h by gen/generate.jl. Do not edit.

@c posp_last_error()::Cstring
@c posp_last_error_mentions()::Ptr{posp_mention}
@c posp_last_error_mention_count()::Csize_t
@c posp_version()::Cstring
@c posp_role_name(role::Int32)::Cstring
@c posp_status_name(status::Int32)::Cstring
@c posp_property_name(property::UInt32)::Cstring
@c posp_algorithm_name(algorithm::Int32)::Cstring
@c posp_path_set_name(path_set::Int32)::Cstring
@c posp_rule_name(rule::Int32)::Cstring
@c posp_outcome_name(outcome::Int32)::Cstring
@c posp_guarantee_name(guarantee::Int32)::Cstring
@c posp_criterion_kind_name(kind::Int32)::Cstring
@c posp_claim_name(claim::Int32)::Cstring
@c posp_verdict_name(verdict::Int32)::Cstring
@c posp_properties_implied(properties::UInt32, out::Ptr{UInt32})::Int32
@c posp_int(number::Int64)::posp_number
@c posp_double(number::Float64)::posp_number
@c posp_ints(data::Ptr{Int64}, length::Csize_t)::posp_numbers
@c posp_doubles(data::Ptr{Float64}, length::Csize_t)::posp_numbers
@c posp_graph_new(
    vertex_count::UInt32, arc_count::UInt32, tails::Ptr{UInt32}, heads::Ptr{UInt32}, out::Ptr{Ptr{posp_graph}}
)::Int32
@c posp_graph_vertex_count(graph::Ptr{posp_graph}, out::Ptr{UInt32})::Int32
@c posp_graph_arc_count(graph::Ptr{posp_graph}, out::Ptr{UInt32})::Int32
@c posp_graph_ends(graph::Ptr{posp_graph}, tails::Ptr{Ptr{UInt32}}, heads::Ptr{Ptr{UInt32}})::Int32
@c posp_graph_free(graph::Ptr{posp_graph})::Cvoid
@c posp_space_new(
    weight_size::Csize_t, weight_align::Csize_t, extend::posp_extend_fn, leq::posp_compare_fn, user::Ptr{Cvoid},
    out::Ptr{Ptr{posp_space}}
)::Int32
@c posp_space_new_whole_path(
    weight_size::Csize_t, weight_align::Csize_t, extend::posp_extend_path_fn, leq::posp_compare_fn, user::Ptr{Cvoid},
    out::Ptr{Ptr{posp_space}}
)::Int32
@c posp_space_set_order(space::Ptr{posp_space}, no_later::posp_compare_fn)::Int32
@c posp_space_set_key(space::Ptr{posp_space}, length::UInt32, key::posp_key_fn, exact::Int32)::Int32
@c posp_space_declare(space::Ptr{posp_space}, properties::UInt32)::Int32
@c posp_space_set_drop(space::Ptr{posp_space}, drop::posp_drop_fn)::Int32
@c posp_space_set_bound(space::Ptr{posp_space}, bound::posp_bound_fn, consistent::Int32)::Int32
@c posp_space_set_acceptance(space::Ptr{posp_space}, accepts::posp_accept_fn)::Int32
@c posp_space_set_pruning(space::Ptr{posp_space}, prunes::posp_compare_fn)::Int32
@c posp_space_set_same(space::Ptr{posp_space}, same::posp_compare_fn)::Int32
@c posp_space_set_quasi_transitive(space::Ptr{posp_space})::Int32
@c posp_space_free(space::Ptr{posp_space})::Cvoid
@c posp_criterion_new_sum(values::posp_numbers, out::Ptr{Ptr{posp_criterion}})::Int32
@c posp_criterion_new_bottleneck(values::posp_numbers, out::Ptr{Ptr{posp_criterion}})::Int32
@c posp_criterion_new_set(
    offsets::Ptr{Csize_t}, arc_count::Csize_t, ids::Ptr{UInt64}, id_count::Csize_t, out::Ptr{Ptr{posp_criterion}}
)::Int32
@c posp_criterion_new_interval(
    centres::posp_numbers, half_widths::posp_numbers, alpha::Float64, beta::Float64, out::Ptr{Ptr{posp_criterion}}
)::Int32
@c posp_criterion_new_arrival(travel_times::posp_numbers, out::Ptr{Ptr{posp_criterion}})::Int32
@c posp_criterion_new_battery(consumptions::posp_numbers, capacity::posp_number, out::Ptr{Ptr{posp_criterion}})::Int32
@c posp_criterion_new_replenish(
    values::posp_numbers, limit::posp_number, resets::Ptr{UInt32}, reset_count::Csize_t, out::Ptr{Ptr{posp_criterion}}
)::Int32
@c posp_criterion_new_best(vertex_values::posp_numbers, out::Ptr{Ptr{posp_criterion}})::Int32
@c posp_criterion_new_table(
    elements::UInt32, below::Ptr{UInt32}, pair_count::Csize_t, maps::Ptr{UInt32}, maps_length::Csize_t,
    out::Ptr{Ptr{posp_criterion}}
)::Int32
@c posp_criterion_set_start(criterion::Ptr{posp_criterion}, start::posp_number)::Int32
@c posp_criterion_set_max(criterion::Ptr{posp_criterion}, max::posp_number)::Int32
@c posp_criterion_set_final_min(criterion::Ptr{posp_criterion}, final_min::posp_number)::Int32
@c posp_criterion_set_vertex_values(criterion::Ptr{posp_criterion}, values::posp_numbers)::Int32
@c posp_criterion_set_binary_floats(criterion::Ptr{posp_criterion}, binary::Int32)::Int32
@c posp_criterion_add_windows(
    criterion::Ptr{posp_criterion}, vertices::Ptr{UInt32}, count::Csize_t, opens::posp_numbers, closes::posp_numbers
)::Int32
@c posp_criterion_add_profile(
    criterion::Ptr{posp_criterion}, arc::UInt32, points::Ptr{Float64}, point_count::Csize_t
)::Int32
@c posp_criterion_add_charger(
    criterion::Ptr{posp_criterion}, arc::UInt32, points::Ptr{Float64}, point_count::Csize_t, time::Float64
)::Int32
@c posp_criterion_free(criterion::Ptr{posp_criterion})::Cvoid
@c posp_instance_new(graph::Ptr{posp_graph}, space::Ptr{posp_space}, out::Ptr{Ptr{posp_instance}})::Int32
@c posp_instance_add_criterion(instance::Ptr{posp_instance}, name::Cstring, criterion::Ptr{posp_criterion})::Int32
@c posp_instance_clone(instance::Ptr{posp_instance}, out::Ptr{Ptr{posp_instance}})::Int32
@c posp_instance_with_space(instance::Ptr{posp_instance}, space::Ptr{posp_space}, out::Ptr{Ptr{posp_instance}})::Int32
@c posp_instance_with_values(
    instance::Ptr{posp_instance}, criterion::Csize_t, values::posp_numbers, out::Ptr{Ptr{posp_instance}}
)::Int32
@c posp_instance_without_arcs(
    instance::Ptr{posp_instance}, arcs::Ptr{UInt32}, count::Csize_t, out::Ptr{Ptr{posp_instance}}
)::Int32
@c posp_instance_graph(instance::Ptr{posp_instance}, out::Ptr{Ptr{posp_graph}})::Int32
@c posp_instance_criterion_count(instance::Ptr{posp_instance}, out::Ptr{Csize_t})::Int32
@c posp_instance_criterion_name(instance::Ptr{posp_instance}, criterion::Csize_t, out::Ptr{Cstring})::Int32
@c posp_instance_criterion_kind(instance::Ptr{posp_instance}, criterion::Csize_t, out::Ptr{Int32})::Int32
@c posp_instance_find_criterion(instance::Ptr{posp_instance}, name::Cstring, out::Ptr{Csize_t})::Int32
@c posp_instance_nearest_neighbours(
    instance::Ptr{posp_instance}, criterion::Csize_t, size::Csize_t, offsets::Ptr{Csize_t}, members::Ptr{UInt32},
    capacity::Csize_t, length::Ptr{Csize_t}
)::Int32
@c posp_instance_free(instance::Ptr{posp_instance})::Cvoid
@c posp_options_new(out::Ptr{Ptr{posp_options}})::Int32
@c posp_options_clone(options::Ptr{posp_options}, out::Ptr{Ptr{posp_options}})::Int32
@c posp_options_set_target(options::Ptr{posp_options}, vertex::UInt32)::Int32
@c posp_options_clear_target(options::Ptr{posp_options})::Int32
@c posp_options_set_algorithm(options::Ptr{posp_options}, algorithm::Int32)::Int32
@c posp_options_set_path_set(options::Ptr{posp_options}, path_set::Int32)::Int32
@c posp_options_set_rule(options::Ptr{posp_options}, rule::Int32)::Int32
@c posp_options_set_ng_route(
    options::Ptr{posp_options}, offsets::Ptr{Csize_t}, vertex_count::Csize_t, members::Ptr{UInt32},
    member_count::Csize_t
)::Int32
@c posp_options_set_max_arcs(options::Ptr{posp_options}, count::UInt32)::Int32
@c posp_options_set_max(options::Ptr{posp_options}, criterion::Csize_t, max::posp_number)::Int32
@c posp_options_set_best(options::Ptr{posp_options}, criterion::Csize_t)::Int32
@c posp_options_set_count(options::Ptr{posp_options}, count::Csize_t)::Int32
@c posp_options_set_below(options::Ptr{posp_options}, threshold::posp_number)::Int32
@c posp_options_set_ranked(options::Ptr{posp_options}, wanted::Int32)::Int32
@c posp_options_set_epsilon(options::Ptr{posp_options}, epsilon::Float64)::Int32
@c posp_options_set_alternatives(options::Ptr{posp_options}, count::Csize_t)::Int32
@c posp_options_set_overlap(options::Ptr{posp_options}, share::Float64)::Int32
@c posp_options_set_labels_per_vertex(options::Ptr{posp_options}, count::Csize_t)::Int32
@c posp_options_set_preprocess(options::Ptr{posp_options}, allowed::Int32)::Int32
@c posp_options_set_max_labels(options::Ptr{posp_options}, count::UInt64)::Int32
@c posp_options_set_time_limit(options::Ptr{posp_options}, seconds::Float64)::Int32
@c posp_options_set_max_memory(options::Ptr{posp_options}, bytes::UInt64)::Int32
@c posp_options_set_max_audit_states(options::Ptr{posp_options}, count::UInt64)::Int32
@c posp_options_set_progress(options::Ptr{posp_options}, progress::posp_progress_fn, user::Ptr{Cvoid})::Int32
@c posp_options_set_token(options::Ptr{posp_options}, token::Ptr{posp_token})::Int32
@c posp_options_free(options::Ptr{posp_options})::Cvoid
@c posp_token_new(out::Ptr{Ptr{posp_token}})::Int32
@c posp_token_cancel(token::Ptr{posp_token})::Int32
@c posp_token_reset(token::Ptr{posp_token})::Int32
@c posp_token_is_cancelled(token::Ptr{posp_token})::Int32
@c posp_token_free(token::Ptr{posp_token})::Cvoid
@c posp_options_add_source(
    options::Ptr{posp_options}, vertex::UInt32, values::Ptr{posp_criterion_value}, value_count::Csize_t
)::Int32
@c posp_options_add_target(
    options::Ptr{posp_options}, vertex::UInt32, values::Ptr{posp_criterion_value}, value_count::Csize_t
)::Int32
@c posp_options_clear_sources(options::Ptr{posp_options})::Int32
@c posp_options_clear_targets(options::Ptr{posp_options})::Int32
@c posp_options_set_any_target(options::Ptr{posp_options}, wanted::Int32)::Int32
@c posp_options_set_round_trip(options::Ptr{posp_options}, wanted::Int32)::Int32
@c posp_options_set_start(options::Ptr{posp_options}, criterion::Csize_t, start::posp_number)::Int32
@c posp_instance_with_turns(
    instance::Ptr{posp_instance}, turns::Ptr{posp_turn}, count::Csize_t, out::Ptr{Ptr{posp_instance}}
)::Int32
@c posp_solve(
    instance::Ptr{posp_instance}, source::UInt32, start_weight::Ptr{Cvoid}, options::Ptr{posp_options},
    out::Ptr{Ptr{posp_result}}
)::Int32
@c posp_solve_batch(
    instance::Ptr{posp_instance}, sources::Ptr{UInt32}, targets::Ptr{UInt32}, count::Csize_t, start_weight::Ptr{Cvoid},
    options::Ptr{posp_options}, threads::Csize_t, results::Ptr{Ptr{posp_result}}
)::Int32
@c posp_solve_each(
    instance::Ptr{posp_instance}, sources::Ptr{UInt32}, targets::Ptr{UInt32}, count::Csize_t, start_weight::Ptr{Cvoid},
    options::Ptr{posp_options}, threads::Csize_t, deliver::posp_deliver_fn, user::Ptr{Cvoid}
)::Int32
@c posp_prepare(
    instance::Ptr{posp_instance}, options::Ptr{posp_options}, threads::Csize_t, out::Ptr{posp_preparation}
)::Int32
@c posp_instance_save(instance::Ptr{posp_instance}, path::Cstring)::Int32
@c posp_instance_open(path::Cstring, out::Ptr{Ptr{posp_instance}})::Int32
@c posp_instance_with_metadata(
    instance::Ptr{posp_instance}, bytes::Ptr{UInt8}, length::Csize_t, out::Ptr{Ptr{posp_instance}}
)::Int32
@c posp_instance_metadata(
    instance::Ptr{posp_instance}, bytes::Ptr{UInt8}, capacity::Csize_t, length::Ptr{Csize_t}
)::Int32
@c posp_result_outcome(result::Ptr{posp_result})::Int32
@c posp_result_guarantee(result::Ptr{posp_result})::Int32
@c posp_result_reason(result::Ptr{posp_result}, out::Ptr{Cstring})::Int32
@c posp_result_reason_mentions(
    result::Ptr{posp_result}, mentions::Ptr{posp_mention}, capacity::Csize_t, length::Ptr{Csize_t}
)::Int32
@c posp_result_cycle(result::Ptr{posp_result}, arcs::Ptr{UInt32}, capacity::Csize_t, length::Ptr{Csize_t})::Int32
@c posp_result_stats(result::Ptr{posp_result}, out::Ptr{posp_stats})::Int32
@c posp_result_source(result::Ptr{posp_result}, out::Ptr{UInt32})::Int32
@c posp_result_target(result::Ptr{posp_result}, out::Ptr{UInt32})::Int32
@c posp_result_front_vertices(
    result::Ptr{posp_result}, vertices::Ptr{UInt32}, capacity::Csize_t, length::Ptr{Csize_t}
)::Int32
@c posp_result_count(result::Ptr{posp_result}, vertex::UInt32, out::Ptr{Csize_t})::Int32
@c posp_result_weight(result::Ptr{posp_result}, vertex::UInt32, index::Csize_t, out::Ptr{Cvoid})::Int32
@c posp_result_value(
    result::Ptr{posp_result}, vertex::UInt32, index::Csize_t, criterion::Csize_t, out::Ptr{posp_value}
)::Int32
@c posp_result_ids(
    result::Ptr{posp_result}, vertex::UInt32, index::Csize_t, criterion::Csize_t, ids::Ptr{UInt64}, capacity::Csize_t,
    length::Ptr{Csize_t}
)::Int32
@c posp_result_arcs(
    result::Ptr{posp_result}, vertex::UInt32, index::Csize_t, arcs::Ptr{UInt32}, capacity::Csize_t, length::Ptr{Csize_t}
)::Int32
@c posp_result_vertices(
    result::Ptr{posp_result}, vertex::UInt32, index::Csize_t, vertices::Ptr{UInt32}, capacity::Csize_t,
    length::Ptr{Csize_t}
)::Int32
@c posp_result_is_proved(result::Ptr{posp_result}, vertex::UInt32, index::Csize_t, out::Ptr{Int32})::Int32
@c posp_result_free(result::Ptr{posp_result})::Cvoid
@c posp_result_path_count(result::Ptr{posp_result}, vertex::UInt32, index::Csize_t, out::Ptr{UInt64})::Int32
@c posp_result_path_count_digits(
    result::Ptr{posp_result}, vertex::UInt32, index::Csize_t, digits::Ptr{UInt8}, capacity::Csize_t,
    length::Ptr{Csize_t}
)::Int32
@c posp_result_front_path_count(result::Ptr{posp_result}, vertex::UInt32, out::Ptr{UInt64})::Int32
@c posp_result_front_path_count_digits(
    result::Ptr{posp_result}, vertex::UInt32, digits::Ptr{UInt8}, capacity::Csize_t, length::Ptr{Csize_t}
)::Int32
@c posp_result_paths(result::Ptr{posp_result}, vertex::UInt32, index::Csize_t, out::Ptr{Ptr{posp_paths}})::Int32
@c posp_paths_next(paths::Ptr{posp_paths}, arcs::Ptr{Ptr{UInt32}}, length::Ptr{Csize_t})::Int32
@c posp_paths_source(paths::Ptr{posp_paths}, out::Ptr{UInt32})::Int32
@c posp_paths_free(paths::Ptr{posp_paths})::Cvoid
@c posp_result_fronts(result::Ptr{posp_result}, vertex::UInt32, out::Ptr{Ptr{posp_fronts}})::Int32
@c posp_fronts_index(
    fronts::Ptr{posp_fronts}, vertices::Ptr{Ptr{UInt32}}, offsets::Ptr{Ptr{Csize_t}}, count::Ptr{Csize_t}
)::Int32
@c posp_fronts_row_count(fronts::Ptr{posp_fronts}, out::Ptr{Csize_t})::Int32
@c posp_fronts_weights(fronts::Ptr{posp_fronts}, out::Ptr{Ptr{Cvoid}})::Int32
@c posp_fronts_values(fronts::Ptr{posp_fronts}, criterion::Csize_t, out::Ptr{posp_column})::Int32
@c posp_fronts_ideal(fronts::Ptr{posp_fronts}, criterion::Csize_t, out::Ptr{posp_column})::Int32
@c posp_fronts_nadir(fronts::Ptr{posp_fronts}, criterion::Csize_t, out::Ptr{posp_column})::Int32
@c posp_fronts_proved(fronts::Ptr{posp_fronts}, out::Ptr{Ptr{UInt8}})::Int32
@c posp_fronts_arcs(fronts::Ptr{posp_fronts}, offsets::Ptr{Ptr{Csize_t}}, arcs::Ptr{Ptr{UInt32}})::Int32
@c posp_fronts_vertices(fronts::Ptr{posp_fronts}, offsets::Ptr{Ptr{Csize_t}}, vertices::Ptr{Ptr{UInt32}})::Int32
@c posp_fronts_free(fronts::Ptr{posp_fronts})::Cvoid
@c posp_arcs_add(arcs::Ptr{posp_arcs}, head::UInt64, id::UInt64, values::posp_numbers)::Int32
@c posp_explore(
    generator::Ptr{posp_generator}, source::UInt64, target::Ptr{UInt64}, options::Ptr{posp_options},
    out::Ptr{Ptr{posp_exploration}}
)::Int32
@c posp_exploration_result(exploration::Ptr{posp_exploration}, out::Ptr{Ptr{posp_result}})::Int32
@c posp_exploration_instance(exploration::Ptr{posp_exploration}, out::Ptr{Ptr{posp_instance}})::Int32
@c posp_exploration_vertex_ids(exploration::Ptr{posp_exploration}, ids::Ptr{Ptr{UInt64}}, count::Ptr{Csize_t})::Int32
@c posp_exploration_arc_ids(exploration::Ptr{posp_exploration}, ids::Ptr{Ptr{UInt64}}, count::Ptr{Csize_t})::Int32
@c posp_exploration_free(exploration::Ptr{posp_exploration})::Cvoid
@c posp_advise(properties::UInt32, path_set::Int32, algorithm::Int32, out::Ptr{Ptr{posp_advice}})::Int32
@c posp_explain(
    instance::Ptr{posp_instance}, source::UInt32, options::Ptr{posp_options}, out::Ptr{Ptr{posp_advice}}
)::Int32
@c posp_result_advice(result::Ptr{posp_result}, out::Ptr{Ptr{posp_advice}})::Int32
@c posp_advice_algorithm(advice::Ptr{posp_advice})::Int32
@c posp_advice_guarantee(advice::Ptr{posp_advice})::Int32
@c posp_advice_has_fewest_arcs(advice::Ptr{posp_advice})::Int32
@c posp_advice_properties(advice::Ptr{posp_advice}, out::Ptr{UInt32})::Int32
@c posp_advice_assumed(advice::Ptr{posp_advice}, out::Ptr{UInt32})::Int32
@c posp_advice_text(advice::Ptr{posp_advice}, out::Ptr{Cstring})::Int32
@c posp_advice_text_mentions(
    advice::Ptr{posp_advice}, mentions::Ptr{posp_mention}, capacity::Csize_t, length::Ptr{Csize_t}
)::Int32
@c posp_advice_free(advice::Ptr{posp_advice})::Cvoid
@c posp_audit_new(
    instance::Ptr{posp_instance}, source::UInt32, start_weight::Ptr{Cvoid}, options::Ptr{posp_options},
    out::Ptr{Ptr{posp_audit}}
)::Int32
@c posp_audit_is_refuted(audit::Ptr{posp_audit})::Int32
@c posp_audit_outcome(audit::Ptr{posp_audit})::Int32
@c posp_audit_states(audit::Ptr{posp_audit}, out::Ptr{UInt64})::Int32
@c posp_audit_text(audit::Ptr{posp_audit}, out::Ptr{Cstring})::Int32
@c posp_audit_text_mentions(
    audit::Ptr{posp_audit}, mentions::Ptr{posp_mention}, capacity::Csize_t, length::Ptr{Csize_t}
)::Int32
@c posp_audit_count(audit::Ptr{posp_audit}, out::Ptr{Csize_t})::Int32
@c posp_audit_finding(audit::Ptr{posp_audit}, index::Csize_t, out::Ptr{posp_finding})::Int32
@c posp_audit_find(audit::Ptr{posp_audit}, claim::Int32, out::Ptr{posp_finding})::Int32
@c posp_audit_free(audit::Ptr{posp_audit})::Cvoid

// Instances: a graph with built-in criteria, a space, or both.
#ifndef POSP_INSTANCE_HPP
#define POSP_INSTANCE_HPP

#include <string_view>

#include "criterion.hpp"
#include "graph.hpp"
#include "space.hpp"
#include "turn.hpp"

namespace posp {

/// A graph with the weights of its paths. `Weight` is that of the space, or void if there are only built-in criteria.
/// The `with...` members return a new instance that shares the rest.
template <class Weight = void>
class Instance {
    struct NoSpace {};

public:
    using OwnSpace = std::conditional_t<std::is_void_v<Weight>, NoSpace, Space<Weight>>;

    explicit Instance(const Graph& graph) : Instance(graph, NoSpace{}) {}
    Instance(const Graph& graph, OwnSpace space)
        : Instance(detail::make<posp_instance>(posp_instance_new, graph.raw(), nullptr), std::move(space)) {}

    /// Reads a file of `save` or of `posp index`. It has no space; with_space adds one.
    /// Throws IoError, or std::invalid_argument if the file is no index, damaged, or of a later version.
    static Instance<> open(const std::string& path) {
        return {detail::make<posp_instance>(posp_instance_open, detail::c_string(path)), {}};
    }
    /// Writes an index file with all but the space, and with as much as has been contracted: call `prepare` first.
    /// A file at the path is replaced only once the new one is whole. Throws IoError.
    void save(const std::string& path) const { detail::check(posp_instance_save(raw(), detail::c_string(path))); }

    /// Adds a copy of a criterion, and returns its index. Errors name the criterion and the arc.
    std::size_t add(const std::string& name, const Criterion& criterion) {
        detail::check(posp_instance_add_criterion(handle_.get(), detail::c_string(name), criterion.raw()));
        return criterion_count() - 1;
    }
    std::size_t add(const Criterion& criterion) { return add("", criterion); }

    Instance clone() const { return {detail::make<posp_instance>(posp_instance_clone, raw()), space_}; }
    /// New values for a sum, which keeps its name, start and limits.
    Instance with_values(std::size_t criterion, const Numbers& values) const {
        return {detail::make<posp_instance>(posp_instance_with_values, raw(), criterion, values.raw()), space_};
    }
    /// Switches these arcs off too. Ids stay as they are.
    Instance without_arcs(const Ids& arcs) const {
        return {detail::make<posp_instance>(posp_instance_without_arcs, raw(), arcs.data(), arcs.size()), space_};
    }
    /// These turns too. Of two for the same arcs, the later counts. Ids stay as they are.
    Instance with_turns(const std::vector<Turn>& turns) const {
        std::vector<posp_turn> views;
        views.reserve(turns.size());
        for (const Turn& turn : turns) views.push_back(turn.raw());
        return {detail::make<posp_instance>(posp_instance_with_turns, raw(), views.data(), views.size()), space_};
    }
    /// Any bytes, which are saved with the instance, such as the names of its vertices.
    Instance with_metadata(std::string_view bytes) const {
        const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
        return {detail::make<posp_instance>(posp_instance_with_metadata, raw(), data, bytes.size()), space_};
    }
    template <class Other>
    Instance<Other> with_space(Space<Other> space) const {
        return {detail::make<posp_instance>(posp_instance_clone, raw()), std::move(space)};
    }
    Instance<> without_space() const { return {detail::make<posp_instance>(posp_instance_clone, raw()), {}}; }

    Graph graph() const { return Graph(detail::make<posp_graph>(posp_instance_graph, raw())); }
    const OwnSpace& space() const { return space_; }
    std::string metadata() const {
        const auto bytes = detail::get_list<std::uint8_t>(posp_instance_metadata, raw());
        return std::string(bytes.begin(), bytes.end());
    }
    std::size_t criterion_count() const { return detail::get<std::size_t>(posp_instance_criterion_count, raw()); }
    std::string criterion_name(std::size_t criterion) const {
        return detail::get<const char*>(posp_instance_criterion_name, raw(), criterion);
    }
    CriterionKind criterion_kind(std::size_t criterion) const {
        return static_cast<CriterionKind>(detail::get<std::int32_t>(posp_instance_criterion_kind, raw(), criterion));
    }
    std::size_t find_criterion(const std::string& name) const {
        return detail::get<std::size_t>(posp_instance_find_criterion, raw(), detail::c_string(name));
    }

    /// Each vertex's `size` nearest neighbours by a sum's arc values, for Options::ng_route.
    Lists<std::uint32_t> nearest_neighbours(std::size_t criterion, std::size_t size) const {
        std::vector<std::size_t> offsets(std::size_t{graph().vertex_count()} + 1);
        const auto members =
            detail::get_list<std::uint32_t>(posp_instance_nearest_neighbours, raw(), criterion, size, offsets.data());
        return Lists<std::uint32_t>::from_offsets(offsets.data(), offsets.size() - 1, members.data());
    }

    /// The graph and the built-in criteria. The space joins them anew in each call.
    const posp_instance* raw() const { return handle_.get(); }

private:
    template <class>
    friend class Instance;
    friend class Exploration;

    Instance(detail::Owner<posp_instance> handle, OwnSpace space)
        : handle_(std::move(handle)), space_(std::move(space)) {}

    detail::Owner<posp_instance> handle_;
    OwnSpace space_;
};

Instance(const Graph&)->Instance<>;
template <class Weight>
Instance(const Graph&, Space<Weight>) -> Instance<Weight>;

}  // namespace posp

#endif

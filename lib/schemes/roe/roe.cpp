#include "schemes/roe/roe.hpp"

#include <cmath>
#include <utility>

#include "schemes/one_fluid.hpp"
#include "schemes/roe/pipe_end.hpp"

namespace baro::roe {
namespace {

// Two more arrays save a power in each cell and step. With a pipe's, they would pass 64 bytes a
// cell.
bool keeps_speeds(const Problem &problem) {
  const Law &law = problem.fluid.law;
  return law.power() != nullptr && !law.has_linear_speed() && !problem.pipe;
}

struct Conserved {
  Array density;
  Array momentum;
  Array speed_squared;

  explicit Conserved(const Problem &problem)
      : density(problem.mesh.cells()),
        momentum(problem.mesh.cells()),
        speed_squared(keeps_speeds(problem) ? Array(problem.mesh.cells()) : Array()) {}
  State arrays() { return {density.data(), momentum.data(), speed_squared.data()}; }
  Index bytes() const { return density.bytes() + momentum.bytes() + speed_squared.bytes(); }
  FlowState at(Index cell) const { return flow_state(density[cell], momentum[cell]); }
  void set(Index cell, FlowState state) {
    density[cell] = state.density;
    momentum[cell] = state.density * state.velocity;
  }
};

class Roe final : public OneFluidScheme {
 public:
  Roe(const Problem &physics, const Method &numerics)
      : OneFluidScheme(physics, numerics, numerics.order == 5 ? 1024 : 8192),
        now_(problem),
        next_(problem),
        pipe_(problem.pipe ? std::make_shared<PipeGeometry>(problem) : nullptr) {}

  std::unique_ptr<Scheme> clone() const override { return std::make_unique<Roe>(*this); }
  void initialise(const InitialState &initial) override;
  void save(RecordWriter &records) const override;
  void restore(const RecordReader &records, double time) override;

  double unit_step(double time) const override;
  double fastest_place() const override;
  void step(const Step &step) override;

  std::vector<Field> settable_fields() const override { return {Field::density, Field::velocity}; }
  void write(Field field, ConstValues values, double time) override;
  std::vector<std::string> warnings() const override;
  Index bytes() const override { return 2 * now_.bytes() + (pipe_ ? pipe_->bytes() : 0); }

 private:
  void read_stored(Field field, Index first, Values values) const override;
  FlowState end_state(Side side, double time) const override { return end_flow(side, time).state; }
  double lowest_cell_density() const override { return survey_.lowest_density; }
  double cell_area(Index cell) const override { return pipe_ ? pipe_->area[cell] : problem.area; }
  double end_area(Side side) const override { return pipe_ ? pipe_->end_area[side] : problem.area; }

  Index end_cell(Side side) const { return side == left_side ? 0 : mesh().cells() - 1; }
  /// Without a pipe, a wall is a mirror and needs no more.
  bool solves_end(Side side) const {
    return problem.ends[side].passes_fluid() || (pipe_ && !problem.periodic());
  }
  PipeEnd pipe_end(Side side) const { return {problem, *pipe_, side, now_.at(end_cell(side))}; }
  EndFlow end_flow(Side side, double time) const;
  double rate_of(FlowState state, Index cell) const {
    return (std::abs(state.velocity) + law().sound_speed(state.density)) / mesh().width(cell);
  }

  void fill_ghosts(const std::array<EndFlow, 2> &flows);
  /// Makes next_, which the user has given, the state. Throws `status` if it is too fast to hold.
  void adopt_next(Status status, std::string_view source);
  void forget_outside();
  [[noreturn]] void explain_failure() const;

  Conserved now_;
  Conserved next_;
  Survey survey_;
  FlowEnds ends_;
  std::shared_ptr<const PipeGeometry> pipe_;
};

void Roe::adopt_next(Status status, std::string_view source) {
  const Survey survey = survey_state(problem, next_.arrays());
  if (!survey.valid || !std::isfinite(survey.rate)) {
    fail(status, source, ": the values are so large that a momentum or a wave speed overflows.");
  }
  std::swap(now_, next_);
  survey_ = survey;
}

void Roe::forget_outside() {
  for (const Side side : both_sides) {
    if (!solves_end(side)) continue;
    ends_.reset(side, pipe_ ? pipe_end(side).arriving() : now_.at(end_cell(side)));
  }
}

void Roe::initialise(const InitialState &initial) {
  const bool averaged = initial.density.averaged() && initial.velocity.averaged();
  const auto momentum_at = [&](double x) {
    return initial.density.at(mesh(), x) * initial.velocity.at(mesh(), x);
  };
  for (Index cell = 0; cell < mesh().cells(); ++cell) {
    const double density = initial.density.in_cell(mesh(), cell);
    require_density(density, cell, Status::config, initial.density.origin);
    next_.density[cell] = density;
    next_.momentum[cell] = averaged
                               ? gauss_mean(momentum_at, mesh().edge(cell), mesh().edge(cell + 1))
                               : density * initial.velocity.in_cell(mesh(), cell);
  }
  adopt_next(Status::config, "initial");
  forget_outside();
}

void Roe::save(RecordWriter &records) const {
  records.put("density", now_.density.values());
  records.put("momentum", now_.momentum.values());
  ends_.save(problem, records);
}

void Roe::restore(const RecordReader &records, double /*time*/) {
  records.get("density", next_.density.values());
  records.get("momentum", next_.momentum.values());
  adopt_next(Status::io, "its state is one that no run has");
  ends_.restore(problem, records);
}

void Roe::write(Field field, ConstValues values, double /*time*/) {
  if (field == Field::density) require_densities(values, Status::argument, "density");
  for (Index cell = 0; cell < mesh().cells(); ++cell) {
    FlowState state = now_.at(cell);
    (field == Field::density ? state.density : state.velocity) = values[cell];
    next_.set(cell, state);
  }
  adopt_next(Status::argument, name_of(field));
  forget_outside();
}

void Roe::read_stored(Field field, Index first, Values values) const {
  for (Index i = 0; i < std::ssize(values); ++i) {
    values[i] = field == Field::density ? now_.density[first + i] : now_.at(first + i).velocity;
  }
}

std::vector<std::string> Roe::warnings() const {
  if (law().convex()) return {};
  return {
      "The pressure table is not convex. Shocks that span its concave part may not be the "
      "physical ones."};
}

EndFlow Roe::end_flow(Side side, double time) const {
  if (pipe_) return pipe_end(side).solve(ends_, time);
  const FlowState inside = now_.at(end_cell(side));
  return {inside, ends_.state(problem, side, inside, problem.area, time)};
}

double Roe::unit_step(double time) const {
  double rate = survey_.rate;
  for (const Side side : both_sides) {
    if (solves_end(side)) rate = std::max(rate, rate_of(end_state(side, time), end_cell(side)));
  }
  return 1 / rate;
}

double Roe::fastest_place() const {
  Index fastest = 0;
  double rate = 0;
  for (Index cell = 0; cell < mesh().cells(); ++cell) {
    const double here = rate_of(now_.at(cell), cell);
    if (here <= rate) continue;
    rate = here;
    fastest = cell;
  }
  return mesh().centre(fastest);
}

void Roe::fill_ghosts(const std::array<EndFlow, 2> &flows) {
  const Index cells = mesh().cells();
  for (Index depth = 0; depth < ghost_cells; ++depth) {
    for (const Side side : both_sides) {
      const Index ghost = side == left_side ? -1 - depth : cells + depth;
      const Index source = (side == left_side) == problem.periodic() ? cells - 1 - depth : depth;
      if (solves_end(side)) {
        now_.set(ghost, pipe_ ? now_.at(end_cell(side)) : FlowState(flows[side].state));
      } else {
        now_.density[ghost] = now_.density[source];
        now_.momentum[ghost] = problem.periodic() ? now_.momentum[source] : -now_.momentum[source];
      }
      if (now_.speed_squared.size() == 0) continue;
      now_.speed_squared[ghost] =
          solves_end(side) ? law().speed_squared(now_.density[ghost]) : now_.speed_squared[source];
    }
  }
}

void Roe::explain_failure() const {
  for (Index cell = 0; cell < mesh().cells(); ++cell) {
    const double density = next_.density[cell];
    if (density == 0 ? law().lowest_density() == 0 : law().admits(density)) continue;
    const std::string message = concat("The density ", density, " at x = ", mesh().centre(cell),
                                       ' ', law().objection(density), '.');
    if (density >= 0 && std::isfinite(density)) fail(Status::unstable, message);
    throw StepTooLong(message);
  }
  Index cell = 0;
  while (cell + 1 < mesh().cells() && std::isfinite(rate_of(next_.at(cell), cell))) ++cell;
  throw StepTooLong(concat("The wave speed at x = ", mesh().centre(cell), " is not finite."));
}

void Roe::step(const Step &step) {
  const double midway = step.start + 0.5 * step.dt;
  std::array<EndFlow, 2> flows;
  std::array<Flux, 2> end_flux;
  for (const Side side : both_sides) {
    if (!solves_end(side)) continue;
    const EndFlow &flow = flows[side] = end_flow(side, midway);
    FlowEnds::require_met(problem, side, flow.state, end_area(side), midway);
    if (step.dt * rate_of(flow.state, end_cell(side)) > 1.1) {
      throw StepTooLong(concat("The ", side_name(side), " end starts a wave too fast for it."));
    }
    end_flux[side] = pipe_ ? pipe_end(side).flux(flow) : flux_of(law(), flow.state);
  }
  fill_ghosts(flows);

  const Sweep sweep{problem, ends_,         pipe_.get(),    method.order,
                    step,    now_.arrays(), next_.arrays(), end_flux};
  const Survey survey = team.reduce(
      divide_up(mesh().cells(), block_cells), Survey{},
      [&](Index begin, Index end) { return sweep_blocks(sweep, begin, end); }, Survey::merged);
  if (!survey.valid) explain_failure();

  std::swap(now_, next_);
  survey_ = survey;
  for (const Side side : both_sides) {
    if (!problem.ends[side].passes_fluid()) continue;
    mass_through[side].add(step.dt * end_flux[side].mass * problem.area);
    ends_.remember(*this, side, flows[side].inside, flows[side].state, step.start);
  }
}

}  // namespace
}  // namespace baro::roe

std::unique_ptr<baro::Scheme> baro::make_roe(const Problem &problem, const Method &method) {
  return std::make_unique<roe::Roe>(problem, method);
}

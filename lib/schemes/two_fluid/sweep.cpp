#include "schemes/two_fluid/sweep.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "schemes/two_fluid/sweep.cpp"
#include <hwy/foreach_target.h>

#include "schemes/two_fluid/chunks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace baro::two_fluid::HWY_NAMESPACE {
namespace {

double total(Vec values) { return hn::GetLane(hn::SumOfLanes(Tag(), values)); }

// The dissipation is each fluid's viscosity times its own strain rate squared. That sum holds both
// mu_eff u_x^2 and the work of evening out the pressures.
Rates measure(const Sweep &sweep, const GeneralLaws &laws, const Tile &from, const Tile &to,
              const double *kicks) {
  const Pair physical{splat(sweep.problem->plus.viscosity), splat(sweep.problem->minus.viscosity)};
  const ImplicitForm form(*sweep.problem, sweep.dt);
  if (sweep.implicit) laws.prepare(from, nullptr);
  const Vec per_dt = splat(1 / sweep.dt);
  Vec dissipation = zero();
  Vec acceleration = zero();
  Vec gradient = zero();
  CellReader<GeneralLaws> reader(from, laws, 0);
  for (Index i = 0; i < from.size; i += lanes) {
    const Pair viscosity = sweep.implicit ? form.viscosity(reader.read(i + lanes)) : physical;
    const Pair before = from.volumes(i);
    const Pair after = to.volumes(i);
    const Pair rate{(after.plus - before.plus) * per_dt, (after.minus - before.minus) * per_dt};
    dissipation = dissipation + viscosity.plus * rate.plus * (rate.plus / before.plus) +
                  viscosity.minus * rate.minus * (rate.minus / before.minus);
    const Vec left = load(kicks + i) * per_dt;
    const Vec right = load(kicks + i + Layout::width) * per_dt;
    acceleration = hn::MulAdd(from.masses(i).sum(), left * left + right * right, acceleration);
    const Vec fluidity = before.plus / physical.plus + before.minus / physical.minus;
    gradient = gradient + hn::IfThenElseZero(present(hn::Max(before.plus, before.minus)),
                                             (right - left) * (right - left) / fluidity);
  }
  return {total(dissipation), 0.5 * total(acceleration), total(gradient)};
}

// The solve leaves rounding errors on the ends, where a wall must stay quite still and the two
// ends of a ring must agree. The padding after the last cell moves with its right edge.
void pin_ends(const Sweep &sweep, Index tile) {
  const Layout &layout = sweep.cells->layout;
  Array &velocity = sweep.cells->next.velocity;
  if (tile == 0) velocity[0] = sweep.end_velocity[left_side];
  if (tile + 1 < layout.tiles) return;
  const Index last = layout.chunks - 1;
  for (Index row = layout.cells_in(last); row <= layout.rows; ++row) {
    velocity[layout.slot(last, row)] = sweep.end_velocity[right_side];
  }
  for (Index row = 0; row <= layout.rows; ++row) {
    for (Index chunk = layout.chunks; chunk % Layout::width != 0; ++chunk) {
      velocity[layout.slot(chunk, row)] = 0;
    }
  }
}

Upcoming upcoming_after(const Sweep &sweep, Index tile) {
  Cells &cells = *sweep.cells;
  if (cells.count() <= cached_cells || tile + 1 == cells.layout.tiles) return {};
  const Tile from(cells, cells.now, cells.layout.tile_start(tile + 1));
  const Tile to(cells, sweep.advances ? cells.next : cells.now, cells.layout.tile_start(tile + 1));
  return {{from.mass[plus], from.mass[minus], from.volume[plus], from.volume[minus], from.velocity,
           sweep.implicit ? from.inertia : from.velocity, to.volume[plus], to.volume[minus],
           to.velocity}};
}

// A tile is condensed for the next step while it is still in the cache, so that a run of equal
// steps reads each cell from memory once a step.
template <class Form, class Laws>
Survey run(const Sweep &sweep, Index begin, Index end, const Laws &laws,
           const GeneralLaws &general) {
  Cells &cells = *sweep.cells;
  const Form form(*sweep.problem, sweep.dt);
  const bool lacks_densities =
      !std::is_same_v<Laws, GeneralLaws> &&
      (sweep.problem->plus.vapour_pressure || sweep.problem->minus.vapour_pressure);
  Survey survey;
  Limits limits = Form::no_limits();
  Growths growths{zero(), zero(), zero()};
  Factors factors;
  for (Index tile = begin; tile < end; ++tile) {
    const Index start = cells.layout.tile_start(tile);
    const Index chunks = cells.layout.chunks_in(tile);
    Joint *const joints = sweep.joints + tile * Layout::width;
    const Tile latest(cells, sweep.advances ? cells.next : cells.now, start);
    if (sweep.advances) {
      const Tile from(cells, cells.now, start);
      std::array<double, Layout::width + 1> kicks{sweep.kicks[tile]};
      kicks[chunks] = sweep.kicks[tile + 1];
      unfold(joints, Values(kicks).first(chunks + 1));
      laws.prepare(from, nullptr);
      eliminate(form, laws, from, kicks.data(), factors);
      substitute(form, from, latest, factors, growths);
      pin_ends(sweep, tile);
      if (sweep.rates != nullptr) {
        sweep.rates[tile] = measure(sweep, general, from, latest, factors.offset);
      }
    }
    if (lacks_densities) general.prepare(latest, &survey);
    laws.prepare(latest, &survey);
    std::array<Link, Layout::width> links;
    condense(form, laws, latest, links.data(), limits, upcoming_after(sweep, tile));
    sweep.links[tile] = fold(std::span(links).first(chunks), joints);
  }
  Form::report(limits, survey);
  survey.finite = std::isfinite(total(growths.witness));
  survey.least_growth = smallest(growths.least);
  survey.most_growth = largest(growths.most);
  return survey;
}

template <class Form>
Survey run_form(const Sweep &sweep, Index begin, Index end) {
  GeneralLaws::Results results;
  const GeneralLaws general(*sweep.problem, results);
  if (!PolynomialLaws::suit(*sweep.problem)) return run<Form>(sweep, begin, end, general, general);
  return run<Form>(sweep, begin, end, PolynomialLaws(*sweep.problem), general);
}

}  // namespace

Survey sweep_range(const Sweep &sweep, Index begin, Index end) {
  return sweep.implicit ? run_form<ImplicitForm>(sweep, begin, end)
                        : run_form<ExplicitForm>(sweep, begin, end);
}

}  // namespace baro::two_fluid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace baro::two_fluid {

HWY_EXPORT(sweep_range);

Survey sweep_tiles(const Sweep &sweep, Index begin, Index end) {
  return BARO_DISPATCH(sweep_range)(sweep, begin, end);
}

}  // namespace baro::two_fluid
#endif

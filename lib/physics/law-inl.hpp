// The pressure laws for vectors. A kernel is a template over these, and with_law() picks one
// outside the cell loop.
#if defined(BARO_PHYSICS_LAW_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BARO_PHYSICS_LAW_INL
#undef BARO_PHYSICS_LAW_INL
#else
#define BARO_PHYSICS_LAW_INL
#endif

#include "core/power-inl.hpp"
#include "physics/law.hpp"

HWY_BEFORE_NAMESPACE();
namespace baro::HWY_NAMESPACE {

/// What a kernel doesn't use, the compiler doesn't compute. All are finite at zero density.
struct Thermo {
  /// Less Law::pressure_offset(), whose rounding would swamp a near vacuum.
  Vec pressure;
  Vec speed_squared;
  /// Phi', less a constant.
  Vec enthalpy;
};

/// gamma = 1.
class IsothermalLaw {
 public:
  explicit IsothermalLaw(const PowerLaw &law)
      : speed_squared_(law.reference_speed_squared()), per_density_(1 / law.reference_density()) {}

  HWY_INLINE Thermo operator()(Vec density) const {
    const Vec c2 = splat(speed_squared_);
    return {c2 * density, c2, c2 * logarithm(density * splat(per_density_))};
  }

 private:
  double speed_squared_, per_density_;
};

/// gamma = 2.
class QuadraticLaw {
 public:
  explicit QuadraticLaw(const PowerLaw &law)
      : curvature_(law.reference_speed_squared() / law.reference_density()) {}

  HWY_INLINE Thermo operator()(Vec density) const {
    const Vec c2 = splat(curvature_) * density;
    return {splat(0.5) * c2 * density, c2, c2};
  }

 private:
  double curvature_;
};

/// Any other gamma.
class GeneralPowerLaw {
 public:
  explicit GeneralPowerLaw(const PowerLaw &law)
      : exponent_(law.gamma() - 1),
        per_density_(1 / law.reference_density()),
        speed_squared_(law.reference_speed_squared()),
        pressure_scale_(speed_squared_ / law.gamma()),
        enthalpy_scale_(speed_squared_ / exponent_) {}

  HWY_INLINE Thermo operator()(Vec density) const {
    const Power ratio = power(density * splat(per_density_), exponent_);
    const Vec value = ratio.value();
    return {splat(pressure_scale_) * density * value, splat(speed_squared_) * value,
            splat(enthalpy_scale_) * ratio.minus_one()};
  }

 private:
  double exponent_, per_density_, speed_squared_, pressure_scale_, enthalpy_scale_;
};

/// A table. It remembers the piece last used, so each thread needs its own.
class SplineLaw {
 public:
  explicit SplineLaw(const TableLaw &law)
      : law_(&law), piece_(&law.piece_at(0)), offset_(law.pressure_offset()) {}

  HWY_INLINE Thermo operator()(Vec density) const {
    if (all(hn::And(density >= splat(piece_->start), density < splat(piece_->end)))) {
      return evaluate(density, [&](Member member) HWY_ATTR { return splat(piece_->*member); });
    }
    HWY_ALIGN double values[lanes];
    store(values, density);
    const Piece *pieces[lanes];
    for (Index lane = 0; lane < lanes; ++lane) pieces[lane] = find(values[lane]);
    return evaluate(density, [&](Member member) HWY_ATTR {
      HWY_ALIGN double gathered[lanes];
      for (Index lane = 0; lane < lanes; ++lane) gathered[lane] = pieces[lane]->*member;
      return load(gathered);
    });
  }

 private:
  using Piece = TableLaw::Piece;
  using Member = double Piece::*;

  HWY_INLINE const Piece *find(double density) const {
    if (!(density >= piece_->start && density < piece_->end)) piece_ = &law_->piece_at(density);
    return piece_;
  }

  template <class Get>
  HWY_INLINE Thermo evaluate(Vec density, const Get &get) const {
    const Vec along = density - get(&Piece::start);
    const Vec curvature = get(&Piece::curvature);
    const Vec start_c2 = get(&Piece::start_speed_squared);
    const Vec c2 = hn::MulAdd(curvature, along, start_c2);
    const Vec end = get(&Piece::end);
    const Vec linear_part = hn::MulAdd(curvature, density - end, get(&Piece::end_enthalpy));
    return {
        hn::MulAdd(splat(0.5) * along, start_c2 + c2, get(&Piece::start_pressure) - splat(offset_)),
        hn::Max(c2, zero()),
        hn::MulAdd(get(&Piece::intercept), logarithm(density / end), linear_part)};
  }

  const TableLaw *law_;
  mutable const Piece *piece_;
  double offset_;
};

/// Calls kernel(vector law). Mark a lambda HWY_ATTR.
template <class Kernel>
HWY_INLINE auto with_law(const Law &law, const Kernel &kernel) {
  const PowerLaw *const form = law.power();
  if (form == nullptr) return kernel(SplineLaw(*law.table()));
  if (form->gamma() == 1) return kernel(IsothermalLaw(*form));
  if (form->gamma() == 2) return kernel(QuadraticLaw(*form));
  return kernel(GeneralPowerLaw(*form));
}

}  // namespace baro::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

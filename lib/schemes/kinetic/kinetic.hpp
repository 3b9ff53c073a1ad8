#pragma once

#include "schemes/flow_ends.hpp"
#include "schemes/kinetic/entropy.hpp"
#include "schemes/kinetic/sweep.hpp"
#include "schemes/one_fluid.hpp"

namespace baro {

/// The staggered kinetic scheme of Berthelin, Goudon and Minjeaud (2014).
class KineticScheme final : public OneFluidScheme {
 public:
  KineticScheme(const Problem &physics, const Method &numerics);
  std::unique_ptr<Scheme> clone() const override { return std::make_unique<KineticScheme>(*this); }

  void initialise(const InitialState &initial) override;
  void save(RecordWriter &records) const override;
  void restore(const RecordReader &records, double time) override;

  double unit_step(double time) const override;
  double fastest_place() const override;
  void step(const Step &step) override;

  std::vector<Field> own_fields() const override;
  std::vector<Field> settable_fields() const override;
  void write(Field field, ConstValues values, double time) override;
  std::vector<std::string> warnings() const override;
  Index bytes() const override;

 private:
  void read_stored(Field field, Index first, Values values) const override;
  FlowState end_state(Side side, double time) const override;
  bool staggered() const override { return true; }

  double *notes() { return notes_.size() > 0 ? notes_.data() : nullptr; }
  void adopt_next(Status status, std::string_view source);
  void start_afresh();
  void require_end_velocities(ConstValues velocity) const;
  void impose_ends(kinetic::Level &level) const;
  void restore_level(const RecordReader &records, std::string_view prefix,
                     kinetic::Level &level) const;

  kinetic::Outcome sweep_mesh(const kinetic::Sweep &sweep) const;
  [[noreturn]] void refuse_next() const;

  // A step is written to `next_`, so that one that fails harms neither the state nor the level
  // before it, from which entropy_production is worked out.
  kinetic::Level previous_;
  kinetic::Level current_;
  kinetic::Level next_;
  kinetic::StepTaken latest_step_;
  Array notes_;  // Empty on a non-uniform mesh, whose edges take that memory.
  double rate_ = 0;
  FlowEnds ends_;
};

}  // namespace baro

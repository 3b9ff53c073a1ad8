! A host that works a relief valve by its own rule, from the pressure that it samples. In SI units.
!
! Water flows from a reservoir down a 600 m line, and the outlet shuts in 0.2 s. The relief valve
! beside it lifts quickly above one pressure, and closes slowly below a lower one, so as to start no
! surge of its own. The program runs the line with and without it, and writes relief-valve.csv.
program relief_valve
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use baroflow
  implicit none

  real(dp), parameter :: length = 600, area = 0.03_dp, density = 1000, sound_speed = 1200
  real(dp), parameter :: reservoir = 2.0e6_dp, atmosphere = 1.0e5_dp, speed = 1.5_dp
  real(dp), parameter :: shutting_time = 0.2_dp, end_time = 6, interval = 1.0e-3_dp
  real(dp), parameter :: lifts_above = 2.4e6_dp, closes_below = 2.0e6_dp
  real(dp), parameter :: orifice = 5.0e-4_dp, lifting_time = 0.16_dp, closing_time = 4

  type(baro_state) :: guarded, bare
  real(dp) :: time, pressure, bare_pressure, peak, bare_peak, lift, vented, relief
  logical :: lifting
  integer :: csv, n

  call lay_line(guarded)
  bare = guarded
  lifting = .false.
  lift = 0
  vented = 0
  peak = 0
  bare_peak = 0
  open (newunit=csv, file="relief-valve.csv", status="replace")
  write (csv, "(a)") "time,pressure,lift,mass_through,bare_pressure"

  do n = 0, nint(end_time / interval) - 1
    time = n * interval
    pressure = guarded%sample("pressure", length)
    bare_pressure = bare%sample("pressure", length)
    peak = max(peak, pressure)
    bare_peak = max(bare_peak, bare_pressure)
    write (csv, "(*(g0.9, :, ','))") time, pressure, lift, guarded%scalar("mass_through_right"), &
      bare_pressure

    if (merge(pressure < closes_below, pressure > lifts_above, lifting)) then
      lifting = .not. lifting
      print "(f6.3, 3a, f5.3, a)", time, " s: the valve starts to ", &
        merge("lift ", "close", lifting), " at ", pressure / 1e6_dp, " MPa"
    end if
    lift = lift + interval / merge(lifting_time, -closing_time, lifting)
    lift = min(1.0_dp, max(0.0_dp, lift))
    relief = lift * orifice * sqrt(2 * density * max(0.0_dp, pressure - atmosphere))
    vented = vented + relief * interval

    call guarded%set_scalar("right_value", outlet_flow(time) + relief)
    call bare%set_scalar("right_value", outlet_flow(time))
    call guarded%advance(time + interval)
    call bare%advance(time + interval)
  end do
  close (csv)

  print "(a, f5.3, a)", "Peak without the valve: ", bare_peak / 1e6_dp, " MPa"
  print "(a, f5.3, a, f0.1, a)", "Peak with it: ", peak / 1e6_dp, " MPa, for ", vented, " kg vented"

contains

  ! In kg/s.
  pure real(dp) function outlet_flow(t)
    real(dp), intent(in) :: t
    outlet_flow = density * speed * area * max(0.0_dp, 1 - t / shutting_time)
  end function

  subroutine lay_line(line)
    type(baro_state), intent(out) :: line
    type(baro_config) :: config
    call config%read_string('fluid = { law = "tait"; gamma = 7.15; }; scheme = { name = "roe"; };')
    call config%set("fluid.reference_density", density)
    call config%set("fluid.reference_pressure", reservoir)
    call config%set("fluid.reference_sound_speed", sound_speed)
    call config%set("domain.end", length)
    call config%set("domain.cells", 400)
    call config%set("pipe.area", area)
    call config%set("initial.pressure", reservoir)
    call config%set("initial.velocity", speed)
    call config%set("boundary.left.type", "pressure")
    call config%set("boundary.left.value", reservoir)
    call config%set("boundary.right.type", "mass_flow")
    call config%set("boundary.right.value", outlet_flow(0.0_dp))
    call line%create(config)
  end subroutine
end program

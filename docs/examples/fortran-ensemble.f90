! A modern Fortran host. Sound waves of four strengths run side by side, each on a thread if there
! is one to spare. A wave keeps its energy until it steepens into a shock, and the strong ones
! steepen first.
program fortran_ensemble
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use baroflow
  implicit none

  real(dp), parameter :: amplitudes(*) = [0.01_dp, 0.03_dp, 0.1_dp, 0.3_dp]
  type(baro_config) :: config
  type(baro_state) :: waves(size(amplitudes))
  real(dp) :: first_energy(size(amplitudes))
  character(500) :: message
  integer :: i, time, stat

  call config%read_string('domain = { end = 1; cells = 400; }; scheme = { name = "roe"; };' // &
                          'fluid = { law = "polytropic"; kappa = 1; gamma = 1; };')
  call config%set("initial.velocity", "a * sin(2*pi*x)")
  call config%set("initial.density", "exp(a * sin(2*pi*x))")
  do i = 1, size(waves)
    call config%set("parameters.a", amplitudes(i))
    call waves(i)%create(config)
    first_energy(i) = wave_energy(waves(i))
  end do

  print "(3a)", "Baroflow ", baro_version(), ": the share of its energy that each wave has left"
  print "(a10, *(f8.2))", "amplitude", amplitudes
  print "(a10, *(f8.2))", "shock at", 1 / (8 * atan(1.0_dp) * amplitudes)
  do time = 1, 8
    call baro_advance_many(waves, real(time, dp), stat=stat, errmsg=message)
    if (stat /= BARO_OK) then
      write (error_unit, "(a)") trim(message)
      error stop
    end if
    print "(a, i2, *(f8.3))", "    time", time, &
      [(wave_energy(waves(i)) / first_energy(i), i = 1, size(waves))]
  end do

contains

  ! The energy above that of a uniform flow with the same mass and momentum.
  real(dp) function wave_energy(wave)
    type(baro_state), intent(in) :: wave
    real(dp) :: mass
    mass = wave%scalar("mass")
    wave_energy = wave%scalar("energy") - mass * log(mass) - wave%scalar("momentum")**2 / (2 * mass)
  end function
end program

! What the Fortran tests share.
module checks
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64
  implicit none
  integer, private :: passed = 0, failed = 0

  character(*), parameter :: wave = &
    'domain = { end = 1; cells = 8; }; fluid = { kappa = 1; gamma = 2; };' // &
    'initial = { density = "1 + 0.1*sin(2*pi*x)"; }; scheme = { name = "roe"; };'
  ! Its right end soon draws more than can flow.
  character(*), parameter :: drained = wave // new_line("") // &
    'boundary = { left = { type = "wall"; }; right = { type = "mass_flow"; value = "9*t"; }; };'

contains

  subroutine check(condition, claim)
    logical, intent(in) :: condition
    character(*), intent(in) :: claim
    if (condition) then
      passed = passed + 1
    else
      failed = failed + 1
      print "(2a)", "false: ", claim
    end if
  end subroutine

  elemental logical function same(first, second)
    real(dp), intent(in) :: first, second
    same = transfer(first, 0_int64) == transfer(second, 0_int64)
  end function

  subroutine finish()
    print "(i0, a, i0, a)", passed, " checks hold, and ", failed, " do not"
    if (failed > 0 .or. passed == 0) error stop
  end subroutine
end module

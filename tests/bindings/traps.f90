! A host built with -ffpe-trap=invalid,zero,overflow. Its arguments are case files.
program traps
  use, intrinsic :: ieee_exceptions
  use baroflow
  use checks
  implicit none
  character(4096) :: path
  logical :: halting(size(ieee_usual)), raised(size(ieee_all))
  integer :: i

  call ieee_set_flag(ieee_all, .false.)
  do i = 1, command_argument_count()
    call get_command_argument(i, path)
    call run(path)
  end do
  call ieee_get_flag(ieee_all, raised)
  call ieee_get_halting_mode(ieee_usual, halting)
  call check(command_argument_count() > 0, "there are cases")
  call check(all(halting), "the traps are still on")
  call check(.not. any(raised), "no flag is raised")
  call finish()

contains

  subroutine run(case_file)
    character(*), intent(in) :: case_file
    type(baro_config) :: config
    type(baro_state) :: states(2)
    real(dp) :: value
    integer :: stat, n

    call config%read_file(case_file)
    call config%set("domain.cells", 20000)
    call config%set("threads", 2)
    call states(1)%create(config)
    call states(1)%advance(0.25_dp, max_steps=3)
    call states(1)%save("traps.checkpoint")
    call states(2)%load("traps.checkpoint")
    call baro_advance_many(states, 0.5_dp, max_steps=2)
    n = 1
    do while (states(2)%field_name(n) /= "")
      call check(size(states(2)%field(states(2)%field_name(n))) >= 20000, "a field is read")
      n = n + 1
    end do
    n = 1
    do while (states(2)%scalar_name(n) /= "")
      value = states(2)%scalar(states(2)%scalar_name(n))
      n = n + 1
    end do

    value = states(1)%scalar("no such scalar", stat)
    call check(stat == BARO_ERROR_ARGUMENT, "an unknown scalar is refused")
    call states(1)%step(huge(value), stat)
    call check(stat == BARO_ERROR_UNSTABLE .or. stat == BARO_OK, "the longest step is judged")
    call config%set("initial.velocity", "1/(x - x) + sqrt(-x) + exp(1e4*x)")
    call states(1)%create(config, stat)
    call check(stat == BARO_ERROR_CONFIG, "a formula that would trap is refused")
  end subroutine
end program

! However Fortran copies or drops a state, the result is a true copy or an error, and no leak.
program copies
  use, intrinsic :: iso_c_binding, only: c_associated, c_long
  use baroflow
  use checks
  implicit none

  interface
    integer(c_long) function live_blocks() bind(c)
      import
      implicit none
    end function
  end interface

  type :: pipe
    type(baro_state) :: flow
  end type

  character(200) :: message
  integer(c_long) :: blocks
  integer :: stat, round

  ! The first round fills the pools of the binding and of the runtimes.
  do round = 1, 2
    blocks = live_blocks()
    call assignment_copies()
    call destroying_twice()
    call bitwise_copies()
  end do
  call check(live_blocks() == blocks, "whatever leaves its scope is freed")
  call copies_through_temporaries()
  call copies_in_threads()
  call finish()

contains

  subroutine start(state, time)
    type(baro_state), intent(out) :: state
    real(dp), intent(in) :: time
    type(baro_config) :: config
    call config%read_string(wave)
    call state%create(config)
    call state%advance(time)
  end subroutine

  impure elemental logical function is_at(state, time)
    type(baro_state), intent(in) :: state
    real(dp), intent(in) :: time
    integer :: status
    is_at = same(state%scalar("time", status), time)
  end function

  subroutine assignment_copies()
    type(baro_state) :: a, b, never_made, several(3)
    type(baro_state), allocatable :: allocated_ones(:)
    type(baro_config) :: first, second
    real(dp) :: cells
    call start(a, 0.1_dp)
    call start(b, 0.9_dp)
    b = a
    call b%advance(0.2_dp)
    call check(is_at(a, 0.1_dp) .and. is_at(b, 0.2_dp), "a copy moves alone")
    call a%advance(0.2_dp)
    call check(all(same(a%field("density"), b%field("density"))), "a copy has the same bits")
    a = a
    call check(is_at(a, 0.2_dp), "a state may be assigned to itself")
    several = a
    allocate (allocated_ones(2))
    allocated_ones(:) = [a, b]
    call a%clone(b)
    call a%destroy()
    call several(2)%advance(0.3_dp)
    call check(all(is_at(several, [0.2_dp, 0.3_dp, 0.2_dp])), "each element is a copy")
    call check(all(is_at(allocated_ones, 0.2_dp)) .and. is_at(b, 0.2_dp), "copies outlive it")
    b = never_made
    call check(.not. b%is_created(), "the copy of no state is no state")
    call start(several(1), 0.5_dp)

    call first%read_string(wave)
    second = first
    call first%set("domain.cells", 16)
    call second%get("domain.cells", cells)
    call check(nint(cells) == 8, "a config is copied too")
    call check(.not. c_associated(first%c_handle(), second%c_handle()), "it has its own handle")
  end subroutine

  subroutine destroying_twice()
    type(baro_state) :: state
    type(baro_config) :: config
    call state%destroy()
    call start(state, 0.1_dp)
    call check(c_associated(state%c_handle()), "a state has a handle")
    call state%destroy()
    call state%destroy()
    call config%destroy()
    call state%advance(1.0_dp, stat=stat, errmsg=message)
    call check(stat == BARO_ERROR_ARGUMENT .and. index(message, "destroyed") > 0, "use after destroy")
    call check(state%field_name(1) // state%warning(1) // state%error() == "", "it has no text")
    call state%create(config, stat, message)
    call check(stat == BARO_ERROR_ARGUMENT .and. index(message, "empty") > 0, "an empty config")
  end subroutine

  subroutine bitwise_copies()
    type(baro_state) :: a, next
    type(baro_state), allocatable :: b
    call start(a, 0.1_dp)
    allocate (b, source=a)
    call check(is_at(b, 0.1_dp), "a bitwise copy can be read")
    deallocate (b)
    call check(is_at(a, 0.1_dp), "dropping it keeps the original")

    allocate (b, source=a)
    call a%advance(0.2_dp)
    call b%advance(0.3_dp, stat=stat, errmsg=message)
    call check(stat == BARO_ERROR_ARGUMENT .and. index(message, "b = a") > 0, "it lapses")
    call b%destroy()
    call check(is_at(a, 0.2_dp), "a lapsed copy can't touch the original")
    deallocate (b)

    allocate (b, source=a)
    call a%destroy()
    call start(next, 0.4_dp)
    call check(.not. b%is_created(), "it can't reach the state that takes the old one's place")
    call b%destroy()
    call check(is_at(next, 0.4_dp), "nor destroy it")
  end subroutine

  ! gfortran 12 doesn't finalise all that these replace, so they are left out of the count.
  subroutine copies_through_temporaries()
    type(baro_state) :: pair(2)
    type(pipe) :: first, second
    call start(pair(1), 0.1_dp)
    call start(pair(2), 0.2_dp)
    pair = pair(2:1:-1)
    call check(all(is_at(pair, [0.2_dp, 0.1_dp])), "an array may be reversed")
    pair(1) = made_by_a_function()
    call check(is_at(pair(1), 0.7_dp), "a function may return a state")

    call start(first%flow, 0.1_dp)
    second = first
    call second%flow%advance(0.2_dp)
    call check(is_at(first%flow, 0.1_dp) .and. is_at(second%flow, 0.2_dp), "a component is copied")
  end subroutine

  type(baro_state) function made_by_a_function()
    call start(made_by_a_function, 0.7_dp)
  end function

  subroutine copies_in_threads()
    type(baro_state) :: original
    logical :: good(400)
    integer :: i
    call start(original, 0.0_dp)
    !$omp parallel do num_threads(4)
    do i = 1, size(good)
      good(i) = runs_alone(original, i * 1e-4_dp)
    end do
    call check(all(good) .and. is_at(original, 0.0_dp), "threads copy and destroy at once")
  end subroutine

  logical function runs_alone(original, time)
    type(baro_state), intent(in) :: original
    real(dp), intent(in) :: time
    type(baro_state) :: own
    own = original
    call own%advance(time)
    runs_alone = is_at(own, time)
  end function
end program

! The type baro_state: a simulation, with its case, its fields and its time.
module baroflow_states
  use, intrinsic :: iso_c_binding
  use baroflow_c
  use baroflow_configs
  use baroflow_errors
  use baroflow_handles
  use baroflow_text
  implicit none
  private
  public :: baro_state, advance_many

  type :: baro_state
    private
    type(ticket) :: ticket
  contains
    private
    procedure, public :: create, clone, save, load, destroy, is_created, c_handle
    procedure, public :: step, advance
    procedure, public :: field_name, field_size, field, get_field, set_field
    procedure :: sample_point, sample_points
    generic, public :: sample => sample_point, sample_points
    procedure, public :: scalar_name, scalar, set_scalar
    procedure, public :: describe, warning, error
    procedure :: assign
    generic, public :: assignment(=) => assign
    final :: finalise
  end type

contains

  subroutine create(self, config, stat, errmsg)
    class(baro_state), intent(inout) :: self
    class(baro_config), intent(in) :: config
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: settings, made
    made = c_null_ptr
    if (.not. may_read_config(config, settings, stat, errmsg)) return
    if (succeeded(baro_create(settings, made), stat, errmsg)) &
      call hold(self%ticket, made, baro_destroy, stat, errmsg)
  end subroutine

  subroutine clone(self, copy, stat, errmsg)
    class(baro_state), intent(in) :: self
    type(baro_state), intent(inout) :: copy
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: state, made
    made = c_null_ptr
    if (.not. may_read(self%ticket, state, stat, errmsg)) return
    if (succeeded(baro_clone(state, made), stat, errmsg)) &
      call hold(copy%ticket, made, baro_destroy, stat, errmsg)
  end subroutine

  impure elemental subroutine assign(self, original)
    class(baro_state), intent(inout) :: self
    type(baro_state), intent(in) :: original
    if (is_blank(original%ticket)) then
      call finalise(self)
      self%ticket = original%ticket
    else
      call original%clone(self)
    end if
  end subroutine

  subroutine save(self, path, stat, errmsg)
    class(baro_state), intent(in) :: self
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: state
    if (may_read(self%ticket, state, stat, errmsg)) &
      call report(baro_save(state, c_text(path)), stat, errmsg)
  end subroutine

  subroutine load(self, path, stat, errmsg)
    class(baro_state), intent(inout) :: self
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    made = c_null_ptr
    if (succeeded(baro_load(c_text(path), made), stat, errmsg)) &
      call hold(self%ticket, made, baro_destroy, stat, errmsg)
  end subroutine

  impure elemental subroutine destroy(self)
    class(baro_state), intent(inout) :: self
    call give_up(self%ticket, baro_destroy)
  end subroutine

  impure elemental subroutine finalise(self)
    type(baro_state), intent(inout) :: self
    if (is_at_home(self%ticket)) call self%destroy()
  end subroutine

  impure elemental logical function is_created(self)
    class(baro_state), intent(in) :: self
    is_created = c_associated(held(self%ticket))
  end function

  ! For the calls of baroflow_c. The state still owns it.
  type(c_ptr) function c_handle(self)
    class(baro_state), intent(in) :: self
    c_handle = held(self%ticket)
  end function

  subroutine step(self, dt, stat, errmsg)
    class(baro_state), intent(inout) :: self
    real(c_double), intent(in) :: dt
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: state
    if (may_change(self%ticket, state, stat, errmsg)) &
      call report(baro_step(state, dt), stat, errmsg)
  end subroutine

  pure integer(c_int64_t) function step_limit(max_steps)
    integer, intent(in), optional :: max_steps
    step_limit = 0
    if (present(max_steps)) step_limit = max_steps
  end function

  subroutine advance(self, time, max_steps, stat, errmsg)
    class(baro_state), intent(inout) :: self
    real(c_double), intent(in) :: time
    integer, intent(in), optional :: max_steps
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: state
    if (may_change(self%ticket, state, stat, errmsg)) &
      call report(baro_advance(state, time, step_limit(max_steps)), stat, errmsg)
  end subroutine

  subroutine advance_many(states, time, max_steps, statuses, stat, errmsg)
    type(baro_state), intent(inout) :: states(:)
    real(c_double), intent(in) :: time
    integer, intent(in), optional :: max_steps
    integer, intent(out), optional :: statuses(:), stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr), allocatable :: handles(:)
    integer(c_int), allocatable :: outcomes(:)
    integer :: allocation, i
    if (present(statuses)) then
      statuses = BARO_ERROR_ARGUMENT
      if (size(statuses) /= size(states)) then
        call refuse(BARO_ERROR_ARGUMENT, "statuses and states differ in size", stat, errmsg)
        return
      end if
    end if
    allocate (handles(size(states)), outcomes(size(states)), stat=allocation)
    if (.not. has_memory(allocation, stat, errmsg)) return
    do i = 1, size(states)
      if (.not. may_change(states(i)%ticket, handles(i), stat, errmsg)) return
    end do
    outcomes = BARO_ERROR_ARGUMENT
    call report(baro_advance_many(handles, size(handles, kind=c_int64_t), time, &
                                  step_limit(max_steps), outcomes), stat, errmsg)
    if (present(statuses)) statuses = outcomes
  end subroutine

  ! Names and warnings count from 1, and are empty past the last.
  function field_name(self, index) result(name)
    class(baro_state), intent(in) :: self
    integer, intent(in) :: index
    character(:), allocatable :: name
    name = fortran_text(baro_field_name(held(self%ticket), index - 1_c_int64_t))
  end function

  function scalar_name(self, index) result(name)
    class(baro_state), intent(in) :: self
    integer, intent(in) :: index
    character(:), allocatable :: name
    name = fortran_text(baro_scalar_name(held(self%ticket), index - 1_c_int64_t))
  end function

  function warning(self, index) result(text)
    class(baro_state), intent(in) :: self
    integer, intent(in) :: index
    character(:), allocatable :: text
    text = fortran_text(baro_warning(held(self%ticket), index - 1_c_int64_t))
  end function

  function error(self) result(text)
    class(baro_state), intent(in) :: self
    character(:), allocatable :: text
    text = fortran_text(baro_state_error(held(self%ticket)))
  end function

  integer function field_size(self, name, stat, errmsg)
    class(baro_state), intent(in) :: self
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: state
    integer(c_int64_t) :: count
    count = 0
    if (may_read(self%ticket, state, stat, errmsg)) &
      call report(baro_field_size(state, c_text(name), count), stat, errmsg)
    field_size = 0
    if (count <= huge(field_size)) then
      field_size = int(count)
    else
      call refuse(BARO_ERROR_ARGUMENT, "the size is too large for a default integer", stat, errmsg)
    end if
  end function

  ! Empty after a failure.
  function field(self, name, stat, errmsg) result(values)
    class(baro_state), intent(in) :: self
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: values(:)
    integer :: count, allocation
    count = self%field_size(name, stat, errmsg)
    if (count > 0) then
      allocate (values(count), stat=allocation)
      if (has_memory(allocation, stat, errmsg)) then
        if (succeeded(baro_get_field(held(self%ticket), c_text(name), values, &
                                     int(count, c_int64_t)), stat, errmsg)) return
      end if
    end if
    values = [real(c_double) ::]
  end function

  subroutine get_field(self, name, values, stat, errmsg)
    class(baro_state), intent(in) :: self
    character(*), intent(in) :: name
    real(c_double), intent(inout), contiguous :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: state
    if (may_read(self%ticket, state, stat, errmsg)) call report( &
      baro_get_field(state, c_text(name), values, size(values, kind=c_int64_t)), stat, errmsg)
  end subroutine

  subroutine set_field(self, name, values, stat, errmsg)
    class(baro_state), intent(inout) :: self
    character(*), intent(in) :: name
    real(c_double), intent(in), contiguous :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: state
    if (may_change(self%ticket, state, stat, errmsg)) call report( &
      baro_set_field(state, c_text(name), values, size(values, kind=c_int64_t)), stat, errmsg)
  end subroutine

  function sample_points(self, name, x, stat, errmsg) result(values)
    class(baro_state), intent(in) :: self
    character(*), intent(in) :: name
    real(c_double), intent(in), contiguous :: x(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: values(size(x))
    type(c_ptr) :: state
    values = not_a_number
    if (may_read(self%ticket, state, stat, errmsg)) call report( &
      baro_sample(state, c_text(name), x, values, size(x, kind=c_int64_t)), stat, errmsg)
  end function

  real(c_double) function sample_point(self, name, x, stat, errmsg)
    class(baro_state), intent(in) :: self
    character(*), intent(in) :: name
    real(c_double), intent(in) :: x
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: values(1)
    values = sample_points(self, name, [x], stat, errmsg)
    sample_point = values(1)
  end function

  real(c_double) function scalar(self, name, stat, errmsg)
    class(baro_state), intent(in) :: self
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: state
    scalar = not_a_number
    if (may_read(self%ticket, state, stat, errmsg)) &
      call report(baro_get_scalar(state, c_text(name), scalar), stat, errmsg)
  end function

  subroutine set_scalar(self, name, value, stat, errmsg)
    class(baro_state), intent(inout) :: self
    character(*), intent(in) :: name
    real(c_double), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: state
    if (may_change(self%ticket, state, stat, errmsg)) &
      call report(baro_set_scalar(state, c_text(name), value), stat, errmsg)
  end subroutine

  function describe(self, stat, errmsg) result(text)
    class(baro_state), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text, buffer
    character(kind=c_char) :: none(1)
    type(c_ptr) :: state
    integer(c_int64_t) :: length
    integer :: allocation
    text = ""
    if (.not. may_read(self%ticket, state, stat, errmsg)) return
    if (.not. succeeded(baro_describe(state, none, 0_c_int64_t, length), stat, errmsg)) return
    allocate (character(length + 1) :: buffer, stat=allocation)
    if (.not. has_memory(allocation, stat, errmsg)) return
    if (succeeded(baro_describe(state, buffer, len(buffer, c_int64_t), length), stat, errmsg)) &
      text = buffer(:length)
  end function
end module

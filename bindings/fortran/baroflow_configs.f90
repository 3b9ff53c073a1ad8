! The type baro_config: the settings of a case, by key. A new one is empty and ready for use.
module baroflow_configs
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: int32, int64, real32
  use baroflow_c
  use baroflow_errors
  use baroflow_handles
  use baroflow_text
  implicit none
  private
  public :: baro_config, may_read_config

  type :: baro_config
    private
    type(ticket) :: ticket
  contains
    private
    procedure, public :: create, clone, read_file, read_string, unset, destroy, c_handle
    procedure :: set_int32, set_int64, set_single, set_real, set_string, set_array
    generic, public :: set => set_int32, set_int64, set_single, set_real, set_string, set_array
    procedure :: get_real, get_string, get_array
    generic, public :: get => get_real, get_string, get_array
    procedure :: assign
    generic, public :: assignment(=) => assign
    final :: finalise
  end type

contains

  ! Empties the config.
  subroutine create(self, stat, errmsg)
    class(baro_config), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    made = c_null_ptr
    if (succeeded(baro_config_create(made), stat, errmsg)) &
      call hold(self%ticket, made, baro_config_destroy, stat, errmsg)
  end subroutine

  subroutine clone(self, copy, stat, errmsg)
    class(baro_config), intent(in) :: self
    type(baro_config), intent(inout) :: copy
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: config, made
    made = c_null_ptr
    if (is_blank(self%ticket)) then
      call copy%create(stat, errmsg)
    else if (may_read(self%ticket, config, stat, errmsg)) then
      if (succeeded(baro_config_clone(config, made), stat, errmsg)) &
        call hold(copy%ticket, made, baro_config_destroy, stat, errmsg)
    end if
  end subroutine

  impure elemental subroutine assign(self, original)
    class(baro_config), intent(inout) :: self
    type(baro_config), intent(in) :: original
    call original%clone(self)
  end subroutine

  impure elemental subroutine destroy(self)
    class(baro_config), intent(inout) :: self
    call give_up(self%ticket, baro_config_destroy)
  end subroutine

  impure elemental subroutine finalise(self)
    type(baro_config), intent(inout) :: self
    if (is_at_home(self%ticket)) call self%destroy()
  end subroutine

  ! For the calls of baroflow_c. It is null until the config is created or given a setting.
  type(c_ptr) function c_handle(self)
    class(baro_config), intent(in) :: self
    c_handle = held(self%ticket)
  end function

  logical function may_read_config(self, config, stat, errmsg)
    class(baro_config), intent(in) :: self
    type(c_ptr), intent(out) :: config
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    may_read_config = .false.
    if (is_blank(self%ticket)) then
      call refuse(BARO_ERROR_ARGUMENT, "the config is empty: read a case into it, or set its " &
                  // "keys", stat, errmsg)
    else
      may_read_config = may_read(self%ticket, config, stat, errmsg)
    end if
  end function

  logical function may_change_config(self, config, stat, errmsg)
    class(baro_config), intent(inout) :: self
    type(c_ptr), intent(out) :: config
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    may_change_config = .false.
    if (is_blank(self%ticket)) call self%create(stat, errmsg)
    if (.not. is_blank(self%ticket)) &
      may_change_config = may_change(self%ticket, config, stat, errmsg)
  end function

  subroutine read_file(self, path, stat, errmsg)
    class(baro_config), intent(inout) :: self
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: config
    if (may_change_config(self, config, stat, errmsg)) &
      call report(baro_config_read_file(config, c_text(path)), stat, errmsg)
  end subroutine

  subroutine read_string(self, text, stat, errmsg)
    class(baro_config), intent(inout) :: self
    character(*), intent(in) :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: config
    if (may_change_config(self, config, stat, errmsg)) &
      call report(baro_config_read_string(config, c_text(text)), stat, errmsg)
  end subroutine

  subroutine unset(self, key, stat, errmsg)
    class(baro_config), intent(inout) :: self
    character(*), intent(in) :: key
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: config
    if (may_change_config(self, config, stat, errmsg)) &
      call report(baro_config_unset(config, c_text(key)), stat, errmsg)
  end subroutine

  subroutine set_int32(self, key, value, stat, errmsg)
    class(baro_config), intent(inout) :: self
    character(*), intent(in) :: key
    integer(int32), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call self%set(key, int(value, int64), stat, errmsg)
  end subroutine

  subroutine set_int64(self, key, value, stat, errmsg)
    class(baro_config), intent(inout) :: self
    character(*), intent(in) :: key
    integer(int64), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: config
    if (may_change_config(self, config, stat, errmsg)) &
      call report(baro_config_set_integer(config, c_text(key), value), stat, errmsg)
  end subroutine

  subroutine set_single(self, key, value, stat, errmsg)
    class(baro_config), intent(inout) :: self
    character(*), intent(in) :: key
    real(real32), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call self%set(key, real(value, c_double), stat, errmsg)
  end subroutine

  subroutine set_real(self, key, value, stat, errmsg)
    class(baro_config), intent(inout) :: self
    character(*), intent(in) :: key
    real(c_double), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: config
    if (may_change_config(self, config, stat, errmsg)) &
      call report(baro_config_set_real(config, c_text(key), value), stat, errmsg)
  end subroutine

  subroutine set_string(self, key, value, stat, errmsg)
    class(baro_config), intent(inout) :: self
    character(*), intent(in) :: key, value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: config
    if (may_change_config(self, config, stat, errmsg)) &
      call report(baro_config_set_string(config, c_text(key), c_text(value)), stat, errmsg)
  end subroutine

  subroutine set_array(self, key, value, stat, errmsg)
    class(baro_config), intent(inout) :: self
    character(*), intent(in) :: key
    real(c_double), intent(in), contiguous :: value(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: config
    if (may_change_config(self, config, stat, errmsg)) call report( &
      baro_config_set_array(config, c_text(key), value, size(value, kind=c_int64_t)), stat, errmsg)
  end subroutine

  subroutine get_real(self, key, value, stat, errmsg)
    class(baro_config), intent(in) :: self
    character(*), intent(in) :: key
    real(c_double), intent(inout) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: config
    if (may_read_config(self, config, stat, errmsg)) &
      call report(baro_config_get_real(config, c_text(key), value), stat, errmsg)
  end subroutine

  subroutine get_string(self, key, value, stat, errmsg)
    class(baro_config), intent(in) :: self
    character(*), intent(in) :: key
    character(:), allocatable, intent(inout) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    character(kind=c_char) :: none(1)
    type(c_ptr) :: config
    integer(c_int64_t) :: length
    integer :: allocation
    if (.not. may_read_config(self, config, stat, errmsg)) return
    if (.not. succeeded(baro_config_get_string(config, c_text(key), none, 0_c_int64_t, length), &
                        stat, errmsg)) return
    allocate (character(length + 1) :: text, stat=allocation)
    if (.not. has_memory(allocation, stat, errmsg)) return
    if (succeeded(baro_config_get_string(config, c_text(key), text, len(text, c_int64_t), length), &
                  stat, errmsg)) value = text(:length)
  end subroutine

  subroutine get_array(self, key, value, stat, errmsg)
    class(baro_config), intent(in) :: self
    character(*), intent(in) :: key
    real(c_double), allocatable, intent(inout) :: value(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: values(:)
    real(c_double) :: none(1)
    type(c_ptr) :: config
    integer(c_int64_t) :: count
    integer :: allocation
    if (.not. may_read_config(self, config, stat, errmsg)) return
    if (.not. succeeded(baro_config_get_array(config, c_text(key), none, 0_c_int64_t, count), &
                        stat, errmsg)) return
    allocate (values(count), stat=allocation)
    if (.not. has_memory(allocation, stat, errmsg)) return
    if (succeeded(baro_config_get_array(config, c_text(key), values, size(values, kind=c_int64_t), &
                                        count), stat, errmsg)) call move_alloc(values, value)
  end subroutine
end module

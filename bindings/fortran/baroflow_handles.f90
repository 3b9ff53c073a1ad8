! Keeps a C handle safe from the bitwise copies that Fortran makes behind a defined assignment's
! back: allocate(source=), array constructors, firstprivate, and the compiler's temporaries.
!
! The handle lies in a slot that is recycled and never freed, and its holder keeps a numbered
! ticket to it. Each change of the object takes the next number, so every other copy of the ticket
! lapses. A copy therefore sees what the original held when it was made, or gets an error.
module baroflow_handles
  use, intrinsic :: iso_c_binding
  use baroflow_c, only: BARO_ERROR_ARGUMENT
  use baroflow_errors, only: has_memory, refuse
  implicit none
  private
  public :: ticket, is_blank, is_at_home, held, may_read, may_change, hold, give_up, destructor

  type :: slot
    type(c_ptr) :: handle = c_null_ptr
    integer(c_int64_t) :: number = 0
    type(slot), pointer :: next_free => null()
  end type

  type :: ticket
    private
    type(slot), pointer :: place => null()
    integer(c_int64_t) :: number = 0
    ! Where the ticket lay when it was issued, which tells it from a copy.
    type(c_ptr) :: home = c_null_ptr
  end type

  abstract interface
    subroutine destructor(handle) bind(c)
      import
      implicit none
      type(c_ptr), intent(inout) :: handle
    end subroutine
  end interface

  type(slot), pointer :: free_slots => null()

contains

  pure logical function is_blank(self)
    type(ticket), intent(in) :: self
    is_blank = .not. associated(self%place)
  end function

  logical function is_at_home(self)
    type(ticket), intent(in), target :: self
    is_at_home = c_associated(self%home, c_loc(self))
  end function

  ! Null if the ticket is blank or has lapsed.
  type(c_ptr) function held(self)
    type(ticket), intent(in) :: self
    held = c_null_ptr
    if (is_blank(self)) return
    if (self%number == self%place%number) held = self%place%handle
  end function

  logical function may_read(self, handle, stat, errmsg)
    type(ticket), intent(in) :: self
    type(c_ptr), intent(out) :: handle
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    handle = held(self)
    may_read = c_associated(handle)
    if (may_read) return
    if (is_blank(self)) then
      call refuse(BARO_ERROR_ARGUMENT, "the state has not been created, or has been destroyed", &
                  stat, errmsg)
    else
      call refuse(BARO_ERROR_ARGUMENT, "this is a bitwise copy, as allocate(source=) makes, of " &
                  // "a state or config that has since changed or gone; copy it with b = a", &
                  stat, errmsg)
    end if
  end function

  logical function may_change(self, handle, stat, errmsg)
    type(ticket), intent(inout) :: self
    type(c_ptr), intent(out) :: handle
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    may_change = may_read(self, handle, stat, errmsg)
    if (may_change) call issue(self)
  end function

  subroutine issue(self)
    type(ticket), intent(inout), target :: self
    self%place%number = self%place%number + 1
    self%number = self%place%number
    self%home = c_loc(self)
  end subroutine

  ! Takes a new handle in place of the old one. A failure destroys the new one instead.
  subroutine hold(self, handle, destroy, stat, errmsg)
    type(ticket), intent(inout) :: self
    type(c_ptr), intent(inout) :: handle
    procedure(destructor) :: destroy
    integer, intent(inout), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(slot), pointer :: place
    integer :: allocation

    !$omp critical (baroflow_slots)
    place => free_slots
    if (associated(place)) free_slots => place%next_free
    !$omp end critical (baroflow_slots)
    allocation = 0
    if (.not. associated(place)) allocate (place, stat=allocation)
    if (allocation /= 0) then
      call destroy(handle)
      if (.not. has_memory(allocation, stat, errmsg)) return
    end if

    if (is_at_home(self)) call give_up(self, destroy)
    place%handle = handle
    self%place => place
    call issue(self)
  end subroutine

  ! Destroys the handle, unless the ticket has lapsed, and leaves the ticket blank.
  subroutine give_up(self, destroy)
    type(ticket), intent(inout) :: self
    procedure(destructor) :: destroy
    if (c_associated(held(self))) then
      call issue(self)
      call destroy(self%place%handle)
      !$omp critical (baroflow_slots)
      self%place%next_free => free_slots
      free_slots => self%place
      !$omp end critical (baroflow_slots)
    end if
    self = ticket()
  end subroutine
end module

"""Standing schedules. What they say reaches the board only as ordinary reports."""

from django.db import models

from staffing.models.kinds import Level
from staffing.models.roster import Unit
from staffing.rules.crews import Crew
from staffing.schedules.rules.patterns import Pattern, Repeats
from staffing.schedules.rules.plans import Plan


class Schedule(models.Model):
    unit = models.ForeignKey(Unit, models.PROTECT, related_name="schedules")
    repeats = models.CharField(max_length=6, choices=[(one.value, one.value) for one in Repeats])
    weekdays = models.CharField(max_length=7, blank=True)  # digits, and Monday is 0
    every = models.PositiveSmallIntegerField(null=True, blank=True)
    starts = models.TimeField(null=True, blank=True)
    ends = models.TimeField(null=True, blank=True)
    first_day = models.DateField(null=True, blank=True)
    last_day = models.DateField(null=True, blank=True)
    level = models.ForeignKey(Level, models.PROTECT, null=True, blank=True, related_name="+")
    crew = models.PositiveSmallIntegerField(null=True, blank=True)
    paramedics = models.PositiveSmallIntegerField(null=True, blank=True)
    emts = models.PositiveSmallIntegerField("EMTs", null=True, blank=True)

    made_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True, blank=True)
    saved_in = models.ForeignKey("staffing.Submission", models.PROTECT, related_name="+")
    revision = models.PositiveIntegerField(default=0)  # moves on whenever its reports are redone
    # The job's bookmark: the last day that has its reports, and the clock that they were cut by.
    filled_through = models.DateField(null=True, blank=True)
    filled_for = models.CharField(max_length=120, blank=True)

    class Meta:
        verbose_name = "standing schedule"

    def __str__(self) -> str:
        return f"Schedule for {self.unit}"

    @property
    def plan(self) -> Plan:
        pattern = Pattern(
            Repeats(self.repeats),
            frozenset(map(int, self.weekdays)),
            self.every,
            (self.starts, self.ends) if self.starts and self.ends else None,
            self.first_day,
            self.last_day,
        )
        crew = Crew(self.crew, self.paramedics, self.emts)
        return Plan(self.unit_id, pattern, self.level_id, crew)

    @plan.setter
    def plan(self, plan: Plan) -> None:
        pattern, crew = plan.pattern, plan.crew
        self.unit_id, self.level_id = plan.unit_id, plan.level_id
        self.repeats, self.every = pattern.repeats, pattern.every
        self.weekdays = "".join(map(str, sorted(pattern.weekdays)))
        self.starts, self.ends = pattern.hours or (None, None)
        self.first_day, self.last_day = pattern.first_day, pattern.last_day
        self.crew, self.paramedics, self.emts = crew.total, crew.paramedics, crew.emts


class Skip(models.Model):
    """A schedule reports nothing that starts on this day."""

    schedule = models.ForeignKey(Schedule, models.CASCADE, related_name="skips")
    day = models.DateField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["schedule", "day"], name="skip_once")]

    def __str__(self) -> str:
        return f"{self.schedule}, skipped on {self.day}"

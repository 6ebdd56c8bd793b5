/** What can be typed, for the Power Menu, --help and the man page. Each has its text, and what it means. */
export const EXAMPLES: { title: string; examples: [typed: string, means: string][] }[] = [
  {
    title: "Work",
    examples: [
      ["when done", "every job, and everyone who is using the Mac"],
      ["when claude finishes", "one agent, app or command"],
      ["when done except Slack", "all but that job"],
      ["after downloads", "the Downloads folder"],
      ["when the movie ends", "once nothing is playing"],
    ],
  },
  {
    title: "Times",
    examples: [
      ["1h 30m", "after that long"],
      ["11pm", "the next time that the clock shows it"],
      ["tomorrow 7am", "up to 48 hours ahead"],
      ["idle 20m", "once nobody has used the Mac for that long"],
      ["battery 10%", "once the battery is that low"],
    ],
  },
  {
    title: "Both",
    examples: [
      ["when done or 2am", "at 2 AM at the latest"],
      ["11pm and done", "not before 11 PM"],
    ],
  },
  {
    title: "Schedules",
    examples: [
      ["weekdays 11pm", "each Monday to Friday"],
      ["every night at 1 and done", "each night, once the work is done"],
    ],
  },
];

/** Examples for an action that takes how long. */
export const HOW_LONG: [typed: string, means: string][] = [
  ["until done", "while any job is going on"],
  ["until claude finishes", "one agent, app or command"],
  ["for 2h", "for that long"],
  ["while Zoom is open", "until that app quits"],
  ["until I stop it", "with no end"],
  ["for 2h with the screen on", "the screen does not sleep or lock either"],
  ["until 7am", "the next time that the clock shows it"],
];

import { environment } from "@raycast/api";
import { useEffect, useRef, useState } from "react";
import { applyChoices, type Choices, choose, NO_CHOICES, readIgnored } from "../activity/choices";
import { arrange, FirstSeen, type Job, listed, type ListedJob } from "../activity/job";
import { type Findings, Survey } from "../activity/survey";
import { SAMPLE_MS } from "../activity/thresholds";
import { messageOf } from "../base/errors";
import { SECOND } from "../base/time";
import { moveJob } from "../timer/jobs";
import { askerFrom } from "../timer/own-processes";
import type { Status } from "../timer/status";
import { choicesOf, jobsOf, type Timer } from "../timer/timer";
import { useChanging, useEverySecond, useStatus } from "./hooks";

const REFRESH_MS = 3 * SECOND;

/** The choices for a timer that is still being confirmed. */
export interface Draft {
  choices?: Choices;
  onChoose: (choices: Choices) => void;
}

export interface JobListState {
  jobs: ListedJob[];
  problems: string[];
  isLoading: boolean;
  /** The pending timer whose list this is. Without one, it is the list that a new timer would have. */
  timer?: Timer;
  choices: Choices;
  ignored: string[];
  move: (name: string, to?: keyof Choices) => Promise<void>;
  refresh: () => Promise<unknown>;
}

/** A pending timer has watched its jobs for longer than we have, so its list is the one to show. */
export function useJobList(timerId?: string, draft?: Draft): JobListState {
  const { status, refresh: refreshStatus } = useStatus();
  const [ignored, setIgnored] = useChanging(readIgnored().names);
  useEverySecond(() => setIgnored(readIgnored().names));
  async function refresh(): Promise<void> {
    setIgnored(readIgnored().names);
    await refreshStatus();
  }
  const [ownChoices, setOwnChoices] = useState(draft?.choices ?? NO_CHOICES);
  const pending = draft ? undefined : findTimerWithList(status, timerId);
  const timerChoices = pending && choicesOf(pending);
  const { findings, isLoading } = useSurvey(Boolean(draft ?? status) && !timerChoices);

  if (pending && timerChoices) {
    const problems = pending.caveat ? [pending.caveat] : [];
    const move = (name: string, to?: keyof Choices): Promise<void> => moveJob(pending.id, name, to);
    return {
      jobs: jobsOf(pending),
      problems,
      isLoading: false,
      timer: pending,
      choices: timerChoices,
      ignored,
      move,
      refresh,
    };
  }

  async function move(name: string, to?: keyof Choices): Promise<void> {
    const choices = choose(ownChoices, name, to);
    setOwnChoices(choices);
    draft?.onChoose(choices);
  }
  const jobs = arrange(applyChoices(findings.jobs, ownChoices)).map(listed);
  return { jobs, problems: findings.problems, isLoading, choices: ownChoices, ignored, move, refresh };
}

/** The one that the list was opened from. Without one, the user's own comes before a schedule's. */
function findTimerWithList(status: Status | undefined, id?: string): Timer | undefined {
  const timers = status?.timers.filter((timer) => choicesOf(timer) && (!id || timer.id === id));
  return timers?.find(({ schedule }) => !schedule) ?? timers?.[0];
}

/** A job without what changes at every look and is not shown. */
const steadied = (job: Job): Job => ({ ...job, aliveAt: undefined });

/** Looks at the Mac for as long as it is wanted, and shows each kind of job as soon as it has been read. */
function useSurvey(isWanted: boolean): { findings: Findings; isLoading: boolean } {
  const [findings, setFindings] = useChanging<Findings>({ jobs: [], problems: [] });
  const [isLoading, setIsLoading] = useState(true);
  const firstSeen = useRef(new FirstSeen());

  useEffect(() => {
    if (!isWanted) return;
    const survey = new Survey(askerFrom(environment.assetsPath));
    let isCurrent = true;
    let timeout: NodeJS.Timeout | undefined;

    function show(): void {
      const { jobs, problems } = survey.findings;
      if (isCurrent) setFindings({ jobs: firstSeen.current.note(jobs, Date.now()).map(steadied), problems });
    }
    async function look(pauseMs: number): Promise<void> {
      // A tool that hangs must not hold up the next look, which is what finds the programs that use much of a core.
      timeout = setTimeout(look, pauseMs, REFRESH_MS);
      await survey.lookAgain(show).catch((error: unknown) => setFindings({ jobs: [], problems: [messageOf(error)] }));
      if (isCurrent && pauseMs === SAMPLE_MS) setIsLoading(false);
    }

    // Starting a process blocks for a moment, and the first frame may not have left for Raycast yet.
    const immediate = setImmediate(look, SAMPLE_MS);
    return () => {
      isCurrent = false;
      clearImmediate(immediate);
      clearTimeout(timeout);
    };
  }, [isWanted]);

  return { findings, isLoading };
}

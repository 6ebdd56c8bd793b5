import { cancelTimer } from "./timer/cancel";
import { changeTimer } from "./views/change-timer";
import { finish } from "./views/finish";

export default async function Command(): Promise<void> {
  await finish(await changeTimer(cancelTimer));
}

import { finish } from "./raycast/hud";
import { changeTimer } from "./raycast/menu-bar";
import { cancelPending } from "./schedules/change";

export default async function Command(): Promise<void> {
  const said = await changeTimer(cancelPending);
  await finish(said.replaceAll("\n", " · "));
}

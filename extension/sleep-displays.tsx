import { actionCommand } from "./views/action-command";

export default actionCommand("sleep-displays");

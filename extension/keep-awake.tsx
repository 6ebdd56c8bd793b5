import { actionCommand } from "./views/action-command";

export default actionCommand("keep-awake");

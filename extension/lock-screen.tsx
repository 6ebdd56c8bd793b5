import { actionCommand } from "./views/action-command";

export default actionCommand("lock-screen");

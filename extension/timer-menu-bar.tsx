import { MenuBar } from "./views/menu-bar";

export default MenuBar;

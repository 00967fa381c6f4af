import type { FC } from "hono/jsx";
import type { ShopDriver } from "../../shops/contract.js";
import { useView } from "./view.js";

export const DriverChoices: FC<{
  drivers: readonly Pick<ShopDriver, "id" | "name" | "description">[];
  path: string;
}> = ({ drivers, path }) => {
  const { message } = useView();
  return (
    <ul class="choices">
      {drivers.map(({ id, name, description = "" }) => (
        <li>
          <a class="card" href={`${path}/${id}`}>
            <strong>{message(name)}</strong> <span class="muted">{message(description)}</span>
          </a>
        </li>
      ))}
    </ul>
  );
};
